import { type Sample, timeSchema } from '@pcd/link';
import { idSchema } from '@pcd/model';
import { z } from 'zod';
import type { Database } from '../database/database';
import type { ValueLog } from '../database/generated/client';

const PAGE_VALUES = 100_000;

/** What one watch window has logged of one device, between two times. */
export const stretchSchema = z
  .object({ fileId: idSchema, since: timeSchema, until: timeSchema })
  .refine(({ since, until }) => since < until, 'The stretch ends before it starts');
export type Stretch = z.infer<typeof stretchSchema> & { projectId: string; deviceId: string };

/** One statement, and so one commit. A sample of a log that is not this gateway's is dropped. */
export async function storeSamples(
  database: Database,
  gatewayId: string,
  samples: Sample[],
): Promise<void> {
  await database.$executeRaw`
    INSERT INTO "LogSample" ("logId", "time", "sinceMs", "status", "buildId", "clock", "values")
    SELECT sample.*
    FROM json_to_recordset(${JSON.stringify(samples)}::json) AS sample(
      "logId" uuid, "time" bigint, "sinceMs" int, "status" text, "buildId" text, "clock" text,
      "values" int[])
    JOIN "ValueLog" log ON log.id = sample."logId" AND log."gatewayId" = ${gatewayId}
    ON CONFLICT DO NOTHING`;
}

/** In the order of their times, and a page at a time. */
export async function* samplesOf(
  database: Database,
  { id, addresses }: ValueLog,
  { since, until }: Pick<Stretch, 'since' | 'until'>,
): AsyncGenerator<Sample[]> {
  const size = Math.ceil(PAGE_VALUES / (addresses.length + 20));
  for (let next: number | undefined = since; next !== undefined;) {
    // Prisma's own lists cannot hold a null.
    const page: Sample[] = await database.$queryRaw`
      SELECT "logId"::text, sample."time"::float8, "sinceMs", "status", "buildId", "clock",
        to_json("values") AS "values"
      FROM "LogSample" sample
      WHERE "logId" = ${id}::uuid AND "time" BETWEEN ${next}::bigint AND ${until}::bigint
      ORDER BY sample."time" LIMIT ${size}`;
    if (page.length > 0) yield page;
    const last = page[size - 1];
    next = last && last.time + 1;
  }
}

/** The times of a log's first and last sample, if it has any. */
export async function extentOf(
  database: Database,
  logId: string,
): Promise<{ since: number; until: number } | null> {
  const [extent] = await database.$queryRaw<{ since: number; until: number }[]>`
    SELECT min("time")::float8 AS since, max("time")::float8 AS until
    FROM "LogSample" WHERE "logId" = ${logId}::uuid HAVING min("time") IS NOT NULL`;
  return extent ?? null;
}
