import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { REPOSITORY, runPcd, scratchFolder } from '../../cli/test/run-pcd';
import { LEFT_OUT } from '../src/admin/backup/back-up';
import { BackupReader, type Header, writeBackup } from '../src/admin/backup/backup-file';
import { Prisma } from '../src/database/generated/client';
import { contentOf } from './project-content';
import { TestServer } from './test-server';
import { startTestSite } from './test-site';
import { OWNER, TestUser } from './test-user';

const { sql, owner, databaseUrl } = await startTestSite();
const SOON = { timeout: 20_000 };
const fixture = (path: string) => fileURLToPath(new URL(`fixtures/${path}`, import.meta.url));
/** Of the database of the fixture beside it, as its own release left that. */
const FROZEN = fixture('server-backup-1/server.backup');

let databases = 0;

async function newDatabase() {
  const name = `restored${++databases}`;
  await sql.query(`CREATE DATABASE ${name}`);
  const url = databaseUrl.replace(/\w+$/, name);
  const client = new pg.Client(url);
  await client.connect();
  onTestFinished(() => client.end());
  return { url, client };
}

async function admin(url: string, ...args: string[]) {
  const { status, stdout } = await runPcd(['admin', ...args, '--json'], {
    env: { DATABASE_URL: url },
  });
  return { status, ...JSON.parse(stdout) };
}

async function serve(server: TestServer) {
  onTestFinished(() => server.remove());
  const user = new TestUser((await server.start()).url);
  expect(await user.signIn(OWNER.email)).toBe(null);
  return user;
}

/** By the schema's own list of tables, so that a new one is compared too. */
async function rowsOf(client: pg.Client) {
  const hashes: Record<string, string> = {};
  for (const name of Object.values(Prisma.ModelName)) {
    // The simulation's files change as it runs.
    if (LEFT_OUT.includes(name) || name === 'SimulationFile') continue;
    const hash = `md5(string_agg(md5(each::text), '' ORDER BY md5(each::text)))`;
    hashes[name] = (await client.query(`SELECT ${hash} FROM "${name}" each`)).rows[0].md5;
  }
  return hashes;
}

async function readWhole(file: Buffer) {
  const reader = new BackupReader(Readable.from([file]));
  const header = await reader.header();
  const rows = new Map<string, Buffer>();
  for (const { name } of header.tables) rows.set(name, await buffer(reader.rows()));
  await reader.finish();
  return { header, rows };
}

/** With a checksum that is right. */
async function frozenWith(change: (header: Header, rows: Map<string, Buffer>) => void) {
  const { header, rows } = await readWhole(readFileSync(FROZEN));
  change(header, rows);
  return buffer(writeBackup(header, ({ name }) => Readable.from([rows.get(name)!])));
}

it('saves a running server as it is at one moment, and that runs on elsewhere', async () => {
  const device = await owner.openParking();
  const { projectId } = device;
  const buildId = (await owner.api.builds.run.mutate(device)).buildId!;
  await owner.api.online.download.mutate({ ...device, buildId });
  const attachment = randomBytes(8 * 1024 * 1024);
  const request = { method: 'POST', headers: owner.headers, body: attachment };
  expect((await fetch(`${owner.url}/api/projects/${projectId}/attachments`, request)).ok).toBe(
    true,
  );
  const { text, saved } = await owner.edit(projectId);
  text.insert(0, ';Tab\t, \\N, \\. and Süd\n');
  await saved();
  const [content, rows] = [await contentOf(owner, projectId), await rowsOf(sql)];

  // While nobody reads on, the backup is stuck in the attachment, before the edits.
  const env = { ...process.env, DATABASE_URL: databaseUrl };
  const backup = spawn(process.execPath, ['bin/pcd.js', 'admin', 'backup', '-'], {
    cwd: REPOSITORY,
    env,
  });
  const exited = once(backup, 'exit');
  await once(backup.stdout, 'readable');
  text.insert(0, ';Too late\n');
  await saved();
  await owner.openParking();
  expect(backup.exitCode).toBe(null);
  const file = join(scratchFolder({ saved: await buffer(backup.stdout) }), 'saved');
  expect(await exited).toEqual([0, null]);

  const { url, client } = await newDatabase();
  expect(await admin(url, 'restore', file)).toMatchObject({
    status: 0,
    migrations: 0,
    skipped: [],
  });
  expect(await rowsOf(client)).toEqual(rows);
  const user = await serve(new TestServer({ env: { DATABASE_URL: url } }));
  expect(await contentOf(user, projectId)).toEqual(content);
  await expect
    .poll(() => user.api.configurator.survey.query(device), SOON)
    .toMatchObject({ status: 'run', program: { ProgramID: buildId } });
  // Its number in the audit trail follows those from before.
  await user.api.online.act.mutate({ ...device, action: { type: 'stop' } });
  expect((await user.api.safety.audit.query(device)).entries[0]).toMatchObject({ summary: 'Stop' });
});

it('restores the backup of an earlier release into a new data folder', async () => {
  const server = new TestServer();
  const restored = await admin('', 'restore', FROZEN, '--data', server.data);
  expect(restored).toMatchObject({ status: 0, rows: expect.any(Number) });
  expect(restored.migrations).toBeGreaterThan(0);
  const user = await serve(server);
  const seen = JSON.parse(readFileSync(fixture('2-diagrams-and-sites/seen.json'), 'utf8'));
  expect(await contentOf(user, seen.projectId)).toMatchObject(seen.content);
  const audit = await user.api.safety.audit.query({
    projectId: seen.projectId,
    deviceId: 'parking',
  });
  expect(audit.entries).toMatchObject(seen.audit);

  const file = join(scratchFolder(), 'again');
  const again = (...flags: string[]) => admin('', 'backup', file, '--data', server.data, ...flags);
  expect(await again()).toMatchObject({ status: 0, bytes: statSync(file).size });
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o077).toBe(0);
  expect((await again()).error).toContain('add --overwrite');
  expect(await again('--overwrite')).toMatchObject({ status: 0 });
  expect((await admin('', 'restore', file, '--data', server.data)).error).toContain('not empty');
});

it('leaves no table behind when it refuses a file', async () => {
  const whole = readFileSync(FROZEN);
  const plain = gunzipSync(whole).toString('latin1');
  const changed = (from: string | RegExp, to: string) =>
    gzipSync(Buffer.from(plain.replace(from, to), 'latin1'));
  const { url, client } = await newDatabase();
  const file = join(scratchFolder(), 'backup');

  for (const [content, message] of [
    [whole.subarray(0, -1), 'is cut off'],
    [whole.subarray(0, whole.length >> 1), 'is cut off'],
    [changed('Parkhaus', 'Parkbank'), 'is damaged'],
    [changed('\tadmin\t', '\tnobody'), 'is damaged'],
    [Buffer.concat([whole, whole]), 'is damaged'],
    [changed('"format":1', '"format":2'), 'newer PCD Studio'],
    [await frozenWith(({ migrations }) => migrations.push('2999_later')), 'newer PCD Studio'],
    [await frozenWith((_, rows) => rows.set('User', Buffer.alloc(0))), 'Nothing was restored'],
    [readFileSync(fixture('1-il/backup.zip')), 'restored in the web app'],
    [Buffer.alloc(0), 'is empty'],
  ] as const) {
    writeFileSync(file, content);
    expect(await admin(url, 'restore', file)).toMatchObject({
      status: 1,
      error: expect.stringContaining(message),
    });
    expect((await client.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).rowCount).toBe(
      0,
    );
  }

  const withStranger = await frozenWith(({ tables }, rows) => {
    tables.unshift({ name: 'notes', columns: ['text'] });
    rows.set('notes', Buffer.from('A note\n'));
  });
  writeFileSync(file, withStranger);
  expect(await admin(url, 'restore', file)).toMatchObject({ status: 0, skipped: ['notes'] });
});

it('makes no backup of what is no server, and leaves no file', async () => {
  const folder = scratchFolder();
  const file = join(folder, 'backup');
  expect((await admin((await newDatabase()).url, 'backup', file)).error).toContain('no PCD Studio');
  const misspelt = await admin('', 'backup', file, '--data', join(folder, 'misspelt'));
  expect(misspelt.error).toContain('There is no database in');
  expect((await admin(databaseUrl, 'backup', folder, '--overwrite')).error).toContain(
    'no plain file',
  );
  expect(readdirSync(folder)).toEqual([]);
});

it('notices any changed byte, and any missing end', async () => {
  const plain = gunzipSync(readFileSync(FROZEN));
  const place = fc.oneof(fc.nat(3000), fc.nat(plain.length - 1), fc.integer({ min: -90, max: -1 }));
  const property = fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, bits) => {
    const damaged = Buffer.from(plain);
    damaged[(at + plain.length) % plain.length]! ^= bits;
    await expect(readWhole(damaged)).rejects.toThrow(/damaged|cut off|not a backup|newer/);
    await expect(readWhole(plain.subarray(0, at))).rejects.toThrow(/cut off|empty|damaged/);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
