import type { IncomingHttpHeaders } from 'node:http';
import { COMMAND_ID_HEADER, GIVEN_AT_HEADER, START_WITHIN_MS } from '@pcd/link';
import { InputError } from '@pcd/model';
import type { Database } from '../database/database';
import { sendingMs } from '../gateways/deadline';

const MAX_ID_LENGTH = 64;
/** Far more than a command may take on its way. */
const IDS_KEPT_MS = 30 * 60_000;

/** The one clock that all nodes share, in milliseconds. */
export async function serverTime(database: Database): Promise<number> {
  const [{ now }] = await database.$queryRaw<[{ now: number }]>`
    SELECT floor(extract(epoch FROM clock_timestamp()) * 1000)::float8 AS now`;
  return now;
}

/**
 * Guards the line from a browser. That may hold a command up, and if it breaks before the answer,
 * the browser or a load balancer sends the request again unasked, perhaps to another node.
 * The check throws if the request is late or a repeat. It is for when all of that is here.
 */
export function arrivalCheck(
  database: Database,
  headers: IncomingHttpHeaders,
): () => Promise<void> {
  const id = headers[COMMAND_ID_HEADER]?.toString().slice(0, MAX_ID_LENGTH);
  const givenAt = headers[GIVEN_AT_HEADER];
  const allowedMs = START_WITHIN_MS + sendingMs(Number(headers['content-length'] ?? 0));
  let noting: Promise<boolean> | undefined;

  return async () => {
    if (givenAt === undefined) return;
    const isRepeat = id && !(await (noting ??= noteArrival(database, id)));
    const ageMs = (await serverTime(database)) - Number(givenAt);
    if (isRepeat || (id && ageMs > IDS_KEPT_MS)) {
      throw new InputError(
        'The connection broke, and the command was not repeated. The audit trail tells whether it was carried out.',
      );
    }
    // A time that cannot be read is late too.
    if (!(ageMs <= allowedMs))
      throw new InputError('The command took too long on its way, so nothing was sent.');
  };
}

/** Tells whether it is the first with this id. */
async function noteArrival(database: Database, id: string): Promise<boolean> {
  const added = await database.$executeRaw`
    WITH old AS (
      DELETE FROM "CommandArrival" WHERE id IN (
        SELECT id FROM "CommandArrival"
        WHERE at < now() - ${IDS_KEPT_MS} * interval '1 millisecond' FOR UPDATE SKIP LOCKED))
    INSERT INTO "CommandArrival" (id) VALUES (${id}) ON CONFLICT DO NOTHING`;
  return added === 1;
}
