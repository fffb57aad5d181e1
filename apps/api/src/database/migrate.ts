import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pcd/model';
import type { ClientBase } from 'pg';

// Prisma's own table, so that its tools agree on what has been applied.
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

const RECORD = `
  INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, now(), 1)`;

/**
 * Applies all pending migrations or none. `prisma migrate` would need an engine that is not on npm.
 */
export async function migrate(client: ClientBase, folder: string): Promise<void> {
  const known = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();

  await client.query('BEGIN');
  try {
    await client.query("SELECT pg_advisory_xact_lock(hashtext('migrations'))");
    await client.query(CREATE_HISTORY);
    const history = await client.query<{ name: string }>(
      'SELECT migration_name AS name FROM _prisma_migrations',
    );
    const applied = history.rows.map(({ name }) => name);
    if (applied.some((name) => !known.includes(name))) {
      throw new InputError(
        'This database was set up by a newer PCD Studio or another program, so it is left untouched.',
      );
    }
    for (const name of known.filter((name) => !applied.includes(name))) {
      const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8');
      await client.query(sql);
      await client.query(RECORD, [createHash('sha256').update(sql).digest('hex'), name]);
    }
    await client.query('COMMIT');
  } catch (error) {
    await client.query('ROLLBACK');
    throw error;
  }
}
