import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type pg from 'pg';
import { prepareTestSite } from './test-site';
import { OWNER, TestUser } from './test-user';

/** Today's server on the database of a fixture, and the owner signed in with the stored password. */
export async function startStoredSite(name: string, moreSql = '') {
  const folder = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
  const read = (file: string, encoding: BufferEncoding = 'utf8') =>
    readFileSync(join(folder, file), encoding);

  const { server, sql, databaseUrl } = await prepareTestSite();
  await sql.query(read('database.sql'));
  await sql.query('RESET search_path');
  await sql.query(moreSql);
  await makeLogsRecent(sql);
  await server.start();

  const owner = new TestUser(server.url);
  await owner.signIn(OWNER.email);
  const organisationId = await owner.organisationId();
  const seen = JSON.parse(read('seen.json'));
  return { name, folder, read, server, databaseUrl, owner, organisationId, seen };
}

/** The server removes old logs as it starts, so each is moved to have begun an hour ago. */
async function makeLogsRecent(sql: pg.Client) {
  const { rows } = await sql.query(`SELECT FROM pg_tables WHERE tablename = 'ValueLog'`);
  if (rows.length === 0) return;
  const shift = `(now() - interval '1 hour' - "startedAt")`;
  await sql.query(`
    UPDATE "LogSample" SET "time" = "time" + round(1000 * extract(epoch FROM ${shift}))
    FROM "ValueLog" WHERE id = "logId";
    UPDATE "ValueLog" SET "startedAt" = "startedAt" + ${shift}, "stoppedAt" = "stoppedAt" + ${shift}`);
}
