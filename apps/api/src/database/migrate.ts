import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pcd/model';
import type { ClientBase } from 'pg';

/** Prisma's own table, so that its tools agree on what has been applied. */
export const HISTORY_TABLE = '_prisma_migrations';
/** SQL for the key of the lock that is held while tables are made or changed. */
export const MIGRATIONS_LOCK = "hashtext('migrations')";

const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS ${HISTORY_TABLE} (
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
  INSERT INTO ${HISTORY_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES (gen_random_uuid(), $1, $2, now(), 1)`;

/**
 * Applies all pending migrations or none. `prisma migrate` would need an engine that is not on npm.
 */
export async function migrate(client: ClientBase, folder: string): Promise<void> {
  await client.query('BEGIN');
  try {
    await client.query(`SELECT pg_advisory_xact_lock(${MIGRATIONS_LOCK})`);
    await applyMigrations(client, folder);
    await client.query('COMMIT');
  } catch (error) {
    await client.query('ROLLBACK');
    throw error;
  }
}

export function knownMigrations(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();
}

export async function appliedMigrations(client: ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT migration_name AS name FROM ${HISTORY_TABLE} ORDER BY name`,
  );
  return rows.map(({ name }) => name);
}

/** Within the caller's transaction, which holds the lock. Tells how many were pending. */
export async function applyMigrations(
  client: ClientBase,
  folder: string,
  only?: string[],
): Promise<number> {
  const known = knownMigrations(folder);
  await client.query(CREATE_HISTORY);
  const applied = await appliedMigrations(client);
  if (applied.some((name) => !known.includes(name))) {
    throw new InputError(
      'This database was set up by a newer PCD Studio or another program, so it is left untouched.',
    );
  }
  const pending = known.filter((name) => !applied.includes(name) && (only?.includes(name) ?? true));
  for (const name of pending) {
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8');
    await client.query(sql);
    await client.query(RECORD, [createHash('sha256').update(sql).digest('hex'), name]);
  }
  return pending.length;
}
