import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll } from 'vitest';
import { startEmbeddedPostgres } from '../src/database/embedded/embedded-postgres';
import { newSecret } from '../src/host/secrets';
import { TestServer } from './test-server';
import { TestUser } from './test-user';

/** For one test file: a server on a DATABASE_URL, its owner, and a direct line to its database. */
export async function startTestSite(env: Record<string, string> = {}) {
  const site = await prepareTestSite(env);
  await site.server.start();
  return { ...site, owner: await TestUser.owner(site.server.url) };
}

/** The database is empty, and the server has yet to be started. */
export async function prepareTestSite(env: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-test-'));
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), newSecret());
  const sql = new pg.Client(postgres.url);
  const server = new TestServer({ env: { ...env, DATABASE_URL: postgres.url } });
  afterAll(async () => {
    await server.remove();
    await sql.end();
    await postgres.stop();
    rmSync(folder, { recursive: true });
  });

  await sql.connect();
  return { server, sql, databaseUrl: postgres.url };
}
