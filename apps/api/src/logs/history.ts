import { formatAddress, type Quantity, quantityOf, type WatchRow } from '@pcd/model';
import type { Database } from '../database/database';
import { Prisma, type ValueLog } from '../database/generated/client';
import { presentIndex } from '../rename/present-names';
import type { Services } from '../services';
import { logsOf } from './logs';
import type { Stretch } from './samples';

/** About one for each pixel across a trend. */
const SLOTS = 800;

export type Pen = Pick<WatchRow, 'target' | 'format'>;

/** A value holds from its time until the next. Null is a gap. */
export interface History {
  times: number[];
  values: (number | null)[];
}

/** The samples of one log and build within one slot of time. */
interface Slot {
  first: number;
  last: number;
  /** The time of the sample before the first. Null if there is a break. */
  follows: number | null;
  periodMs: number;
  /** For each pen. */
  lows: (number | null)[];
  highs: (number | null)[];
}

/** What was logged of each pen, with the lowest and highest value of each slot. */
export async function historyOf(
  services: Services,
  stretch: Stretch,
  pens: Pen[],
): Promise<History[]> {
  const slots: Slot[] = [];
  for (const log of await logsOf(services, stretch))
    slots.push(...(await slotsOf(services.database, log, stretch, pens)));
  slots.sort((a, b) => a.first - b.first);
  return pens.map((_, pen) => joined(slots, pen));
}

/** Each build gives the symbols their addresses, formats and scales for its own samples. */
async function slotsOf(
  database: Database,
  log: ValueLog,
  { since, until }: Stretch,
  pens: Pen[],
): Promise<Slot[]> {
  const { id, periodMs } = log;
  const width = Math.ceil((until - since) / SLOTS);
  const builds = await database.$queryRaw<
    { buildId: string | null; first: bigint; last: bigint }[]
  >`
    SELECT "buildId", min("time") AS first, max("time") AS last FROM "LogSample"
    WHERE "logId" = ${id}::uuid
      AND "time" BETWEEN ${since - 2 * periodMs}::bigint AND ${until + 2 * periodMs}::bigint
    GROUP BY "buildId"`;

  const slots: Slot[] = [];
  for (const { buildId, first, last } of builds) {
    const symbols = await presentIndex(database, { ...log, buildId });
    const columns = pens.map(({ target, format }) => {
      const value = symbols.find(target);
      const place = value ? log.addresses.indexOf(formatAddress(value.address)) : -1;
      return value && place >= 0 ? { place, ...quantityOf(value, format) } : undefined;
    });
    const extremes = (pick: 'min' | 'max'): Prisma.Sql =>
      Prisma.join(
        columns.map((column) =>
          column
            ? Prisma.sql`${Prisma.raw(pick)}(${numberAt(column)}) * ${column.scale}::float8`
            : Prisma.sql`NULL`,
        ),
      );
    const rows = await database.$queryRaw<Omit<Slot, 'periodMs'>[]>`
      SELECT min("time")::float8 AS first, max("time")::float8 AS last,
        CASE WHEN every("sinceMs" IS NOT NULL) THEN min("time" - "sinceMs")::float8 END AS follows,
        json_build_array(${extremes('min')}) AS lows, json_build_array(${extremes('max')}) AS highs
      FROM "LogSample"
      WHERE "logId" = ${id}::uuid AND "time" BETWEEN ${first} AND ${last}
        AND "buildId" IS NOT DISTINCT FROM ${buildId}::text
      GROUP BY "time" / ${width}::bigint`;
    slots.push(...rows.map((row) => ({ ...row, periodMs })));
  }
  return slots;
}

/** The database decodes floats too, as their words do not sort as their numbers do. */
function numberAt({ place, encoding }: Quantity & { place: number }): Prisma.Sql {
  const word = `"values"[${place + 1}]`;
  const unsigned = `(${word}::bigint & 4294967295)`;
  const exponent = `((${word} >> 23) & 255)`;
  const expressions = {
    integer: word,
    unsigned,
    float: `(${unsigned} >> 8) * (1 - ((${word} & 128) >> 6)) * 2::float8 ^ ((${word} & 127) - 88)`,
    // Infinities and NaN cannot be drawn.
    ieee: `CASE WHEN ${exponent} < 255 THEN ((${word} & 8388607) + least(${exponent}, 1) * 8388608)
      * (1 | (${word} >> 31)) * 2::float8 ^ (greatest(${exponent}, 1) - 150) END`,
  };
  return Prisma.raw(expressions[encoding]);
}

function joined(slots: Slot[], pen: number): History {
  const { times, values }: History = { times: [], values: [] };
  function add(time: number, value: number | null): void {
    if (value === (values.at(-1) ?? null)) return;
    times.push(Math.max(time, (times.at(-1) ?? -1) + 1));
    values.push(value);
  }
  for (const [index, { first, last, periodMs, lows, highs }] of slots.entries()) {
    const [low, high, next] = [lows[pen] ?? null, highs[pen] ?? null, slots[index + 1]];
    // Which came first is not known. The one that is nearer to the value before is the likelier.
    const isFalling = (values.at(-1) ?? -Infinity) > ((low ?? 0) + (high ?? 0)) / 2;
    add(first, isFalling ? high : low);
    add(last, isFalling ? low : high);
    const isUnbroken = next && next.follows !== null && next.follows <= last;
    if (!isUnbroken) add(Math.min(last + periodMs, (next?.first ?? Infinity) - 1), null);
  }
  return { times, values };
}
