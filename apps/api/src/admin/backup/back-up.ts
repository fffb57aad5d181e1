import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { InputError } from '@pcd/model';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { Prisma } from '../../database/generated/client';
import { appliedMigrations, HISTORY_TABLE, MIGRATIONS_LOCK } from '../../database/migrate';
import { errorMessage } from '../../host/system-error';
import { BACKUP_FORMAT, type Header, type Table, writeBackup } from './backup-file';
import { inSession, namesOf, tablesOf, withColumns } from './catalogue';

/** They mean something only to the nodes that run, and with the secrets anyone could sign in. */
export const LEFT_OUT: (Prisma.ModelName | typeof HISTORY_TABLE)[] = [
  HISTORY_TABLE,
  'Attempts',
  'BrowserCable',
  'CommandArrival',
  'QueuedJob',
  'SharedSecret',
];

const NO_SERVER = 'There is no PCD Studio in this database: check --data and DATABASE_URL.';

const SEQUENCES = `
  SELECT sequencename AS name, last_value::text AS last FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL`;

export interface BackupSummary {
  madeAt: string;
  tables: number;
  rows: number;
}

/** Writes the database as it is at one moment, while the server goes on. It migrates nothing. */
export function backUpServer(
  url: string,
  out: Writable,
  signal: AbortSignal,
): Promise<BackupSummary> {
  return inSession(url, async (client) => {
    const header = await freeze(client);
    let rows = 0;
    async function* rowsOf(table: Table): AsyncGenerator<Buffer> {
      const copy = client.query(copyTo(`COPY ${withColumns(table)} TO STDOUT`));
      yield* copy;
      // The count comes after the rows, and with it any error.
      await client.query('SELECT');
      rows += copy.rowCount;
    }
    const gzip = createGzip({ level: constants.Z_BEST_SPEED });
    await pipeline(writeBackup(header, rowsOf), gzip, out, { signal }).catch((error: unknown) => {
      const reason = signal.aborted ? 'it was stopped' : errorMessage(error);
      throw new InputError(`No backup was made: ${reason}.`);
    });
    return { madeAt: header.madeAt, tables: header.tables.length, rows };
  });
}

/** Begins the one snapshot from which all is read. A migration then waits until the backup ends. */
async function freeze(client: pg.Client): Promise<Header> {
  // Held only until the tables are locked, as each node that starts takes it too.
  await client.query(`SELECT pg_advisory_lock_shared(${MIGRATIONS_LOCK})`);
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const all = await tablesOf(client);
  if (!all.some(({ name }) => name === HISTORY_TABLE)) throw new InputError(NO_SERVER);
  await client.query(`LOCK TABLE ${namesOf(all)} IN ACCESS SHARE MODE`);
  await client.query(`SELECT pg_advisory_unlock_shared(${MIGRATIONS_LOCK})`);

  const sequences = await client.query<{ name: string; last: string }>(SEQUENCES);
  return {
    format: BACKUP_FORMAT,
    madeAt: new Date().toISOString(),
    migrations: await appliedMigrations(client),
    tables: all.filter(({ name }) => !LEFT_OUT.some((each) => each === name)),
    sequences: Object.fromEntries(sequences.rows.map(({ name, last }) => [name, last])),
  };
}
