import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres } from '../apps/api/src/database/embedded/embedded-postgres';
import { newSecret } from '../apps/api/src/host/secrets';
import { TestServer } from '../apps/api/test/test-server';
import { TestUser } from '../apps/api/test/test-user';

export interface Site {
  server: TestServer;
  owner: TestUser;
  sql: pg.Client;
  databaseUrl: string;
}

/** Runs a measurement on a server whose Postgres outlives it. */
export async function onSite<Result>(measure: (site: Site) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'pcd-bench-'));
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), newSecret());
  const sql = new pg.Client(postgres.url);
  const server = new TestServer({ env: { DATABASE_URL: postgres.url } });
  try {
    await Promise.all([sql.connect(), server.start()]);
    const owner = await TestUser.owner(server.url);
    return await measure({ server, owner, sql, databaseUrl: postgres.url });
  } finally {
    await server.remove();
    await sql.end();
    await postgres.stop();
    rmSync(folder, { recursive: true });
  }
}
