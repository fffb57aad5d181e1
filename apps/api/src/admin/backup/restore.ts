import { once } from 'node:events';
import { InputError } from '@pcd/model';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import {
  applyMigrations,
  HISTORY_TABLE,
  knownMigrations,
  MIGRATIONS_LOCK,
} from '../../database/migrate';
import { installation } from '../../host/installation';
import { errorMessage } from '../../host/system-error';
import type { BackupSummary } from './back-up';
import { BackupReader, type Header, madeByNewerRelease, type Table } from './backup-file';
import { inSession, namesOf, tablesOf, withColumns } from './catalogue';

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname,
      pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`;

export interface RestoreSummary extends BackupSummary {
  /** How many migrations have brought it up to this release. */
  migrations: number;
  /** Tables that somebody had put beside ours. */
  skipped: string[];
}

/** A backup whose start has been checked, so that a wrong file is refused before anything is made. */
export class OpenBackup {
  /** Of the header's, those that have been read to their end. */
  private tablesRead = 0;

  private constructor(
    private readonly reader: BackupReader,
    private readonly header: Header,
  ) {}

  static async open(file: AsyncIterable<Buffer>): Promise<OpenBackup> {
    const reader = new BackupReader(file);
    const backup = new OpenBackup(reader, await reader.header());
    const known = knownMigrations(installation.migrations);
    if (backup.header.migrations.every((name) => known.includes(name))) return backup;
    await backup.readToEnd();
    throw madeByNewerRelease();
  }

  /** All or nothing: it is one transaction, which a server that starts meanwhile waits for. */
  restoreTo(url: string): Promise<RestoreSummary> {
    return inSession(url, async (client) => {
      await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATIONS_LOCK})`);
      if ((await tablesOf(client)).length > 0) {
        throw new InputError(
          'The database is not empty, so nothing was restored. Name a new folder with --data, or a new database in DATABASE_URL, and start the server only afterwards.',
        );
      }
      const summary = await this.fill(client).catch(async (error: unknown) => {
        if (error instanceof InputError) throw error;
        // Postgres may have stumbled over damage before the checksum was reached.
        if (error instanceof pg.DatabaseError) await this.readToEnd();
        throw new InputError(`Nothing was restored: ${errorMessage(error)}.`);
      });
      await client.query('COMMIT');
      return summary;
    });
  }

  /** Makes the tables as they were then, fills them, and takes them through the migrations since. */
  private async fill(client: pg.Client): Promise<RestoreSummary> {
    const { madeAt, migrations, tables, sequences } = this.header;
    await applyMigrations(client, installation.migrations, migrations);
    const ours = (await tablesOf(client)).filter(({ name }) => name !== HISTORY_TABLE);
    const isOurs = (table: Table): boolean => ours.some(({ name }) => name === table.name);
    // Rows come in any order. Each key is checked as it is added again.
    const { rows: keys } = await client.query<{ drop: string; add: string }>(FOREIGN_KEYS);
    for (const { drop } of keys) await client.query(drop);
    // A migration may have put in rows, which the backup has too.
    await client.query(`TRUNCATE ${namesOf(ours)}`);

    let rows = 0;
    for (const table of tables) {
      if (isOurs(table)) rows += await copyIn(client, table, this.nextRows());
      else await skip(this.nextRows());
    }
    await this.readToEnd();
    for (const { add } of keys) await client.query(add);
    for (const [name, last] of Object.entries(sequences))
      await client.query('SELECT setval(to_regclass(quote_ident($1)), $2)', [name, last]);
    const later = await applyMigrations(client, installation.migrations);
    await client.query(`ANALYZE ${namesOf(await tablesOf(client))}`);

    const skipped = tables.filter((table) => !isOurs(table)).map(({ name }) => name);
    return { madeAt, tables: tables.length - skipped.length, rows, migrations: later, skipped };
  }

  private async *nextRows(): AsyncGenerator<Buffer> {
    yield* this.reader.rows();
    this.tablesRead++;
  }

  private async readToEnd(): Promise<void> {
    if (this.tablesRead > this.header.tables.length) return;
    while (this.tablesRead < this.header.tables.length) await skip(this.nextRows());
    await this.reader.finish();
    this.tablesRead++;
  }
}

/** Not by `pipeline`: after an error from Postgres, this stream cannot be destroyed. */
async function copyIn(
  client: pg.Client,
  table: Table,
  rows: AsyncIterable<Buffer>,
): Promise<number> {
  const copy = client.query(copyFrom(`COPY ${withColumns(table)} FROM STDIN`));
  let failure: unknown;
  copy.on('error', (error) => (failure = error));
  for await (const piece of rows) {
    if (failure) break;
    if (!copy.write(piece)) await once(copy, 'drain');
  }
  if (failure) throw failure;
  await once(copy.end(), 'finish');
  return copy.rowCount;
}

async function skip(rows: AsyncIterator<Buffer>): Promise<void> {
  while (!(await rows.next()).done);
}
