import { once } from 'node:events';
import { get, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { sharedText } from '@pcd/model/documents';
import { expect, it, onTestFinished } from 'vitest';
import * as Y from 'yjs';
import { badLineTo } from './bad-line';
import { TestServer } from './test-server';
import { startTestSite } from './test-site';
import { PASSWORD } from './test-user';

const TOKEN = 'a-token-for-the-metrics';
const SOON = { timeout: 20_000 };
const [YES, NO] = ['200 {"ok":true}', '503 {"ok":false}'];

const { server, sql, databaseUrl, owner } = await startTestSite({
  PCD_METRICS_TOKEN: TOKEN,
  PCD_LOG_LEVEL: 'info',
});

/** As a load balancer asks, which knows the server only by an address. */
async function ask({ url }: TestServer, path: string, headers = {}) {
  const asking = get(url + path, { agent: false, headers: { host: '192.0.2.7', ...headers } });
  const [response] = await once(asking, 'response');
  return `${response.statusCode} ${await text(response)}`;
}

const ready = (which: TestServer) => () => ask(which, '/api/health/ready');
const metrics = () => ask(server, '/metrics', { authorization: `Bearer ${TOKEN}` });

async function secondServer(env: Record<string, string>) {
  const second = new TestServer({ env: { DATABASE_URL: databaseUrl, ...env } });
  onTestFinished(() => second.remove());
  return second.start();
}

it('gives metrics only for the token, and neither they nor the log hold what users sent', async () => {
  expect(await ask(server, '/metrics')).toMatch(/^401/);
  expect(await ask(server, '/metrics', { authorization: `Bearer ${TOKEN}x` })).toMatch(/^401/);

  const device = await owner.openParking();
  const editor = await owner.edit(device.projectId);
  await sql.query('ALTER TABLE "DocumentUpdate" RENAME TO away');
  editor.text.insert(0, ';confidential\n');
  await expect.poll(metrics, SOON).toMatch(/commit_duration_seconds_count{outcome="failed"} [1-9]/);
  expect(await metrics()).toContain('pcd_edits_uncommitted 1\n');
  await sql.query('ALTER TABLE away RENAME TO "DocumentUpdate"');
  await editor.saved();
  await owner.api.builds.run.mutate(device);
  const project = `/api/projects/${device.projectId}`;
  for (const path of [
    '/invite/confidential',
    '/trpc/confidential',
    `${project}/confidential`,
    `${project}/backup`,
  ])
    await (await fetch(`${server.url}${path}?confidential`)).text();

  const expected = [
    'pcd_http_request_duration_seconds_count{method="GET",route="/api/projects/:id/backup",status="401"} 1',
    'pcd_http_request_duration_seconds_count{method="GET",route="/trpc/*",status="404"} 1',
    'pcd_procedure_duration_seconds_count{procedure="builds.run",code="OK"} 1',
    'pcd_edit_commit_duration_seconds_count{outcome="done"} 1',
    'pcd_edits_uncommitted 0',
    'pcd_documents_open 1',
    'pcd_websockets_open{kind="room"} 1',
    'pcd_gateways_connected{kind="local"} 1',
    'pcd_worker_jobs{state="running"} 0',
    'pcd_worker_job_duration_seconds_count{kind="build",outcome="done"} 1',
    expect.stringMatching(/^process_resident_memory_bytes \d+$/),
  ];
  await expect
    .poll(async () => (await metrics()).split('\n'), SOON)
    .toEqual(expect.arrayContaining(expected));
  expect(await metrics()).not.toMatch(new RegExp(`confidential|${device.projectId}`));

  await expect.poll(() => server.log, SOON).toContain('"route":"/api/projects/:id/backup"');
  for (const line of server.log.split('\n').slice(0, -1)) {
    expect(JSON.parse(line)).toMatchObject({
      level: expect.stringMatching(/^(info|warn|error)$/),
      time: expect.stringMatching(/^\d{4}-.*Z$/),
      msg: expect.any(String),
    });
  }
  const cookies = owner.headers.cookie.split('; ').map((cookie) => cookie.split('=')[1]!);
  for (const secret of ['confidential', TOKEN, PASSWORD, new URL(databaseUrl).password, ...cookies])
    expect(server.log).not.toContain(secret);
});

it('is not ready while Postgres is silent, recovers, and can stop without it', async () => {
  const line = await badLineTo(databaseUrl, 0);
  const byLine = Object.assign(new URL(databaseUrl), { port: new URL(line.url).port });
  const second = await secondServer({
    DATABASE_URL: byLine.href,
    PCD_SHUTDOWN_TIMEOUT_SECONDS: '0.1',
  });
  await expect.poll(ready(second), SOON).toBe(YES);
  expect(await ask(second, '/metrics', { authorization: `Bearer ${TOKEN}` })).toMatch(/^404/);

  line.loses.up = true;
  expect([await ready(second)(), await ask(second, '/api/health/live')]).toEqual([NO, YES]);
  line.loses.up = false;
  await expect.poll(ready(second), SOON).toBe(YES);

  line.loses.up = true;
  // The server's "100 Continue" shows that it has the request, whose body never comes.
  const headers = { expect: '100-continue', 'content-length': 10 };
  const endless = request(`${second.url}/gateway/pair`, { method: 'POST', headers });
  await once(endless, 'continue');
  await Promise.all([once(endless, 'error'), second.kill('SIGTERM')]);
  expect(second.process.exitCode).toBe(0);
});

it.skipIf(process.platform === 'win32')('serves on for the delay, but is not ready', async () => {
  const second = await secondServer({ PCD_SHUTDOWN_DELAY_SECONDS: '600' });
  try {
    second.process.kill('SIGINT');
    await expect.poll(ready(second), SOON).toBe(NO);
    expect((await fetch(`${second.url}/api/health`)).status).toBe(200);
  } finally {
    await second.kill('SIGKILL');
  }
});

it.skipIf(process.platform === 'win32')(
  'ends its commands and commits before it stops',
  async () => {
    const device = await owner.openParking();
    const buildId = (await owner.api.builds.run.mutate(device)).buildId!;
    const editor = await owner.edit(device.projectId);
    const closed = new Promise((resolve) =>
      editor.provider.ws!.addEventListener('close', ({ code }) => resolve(code)),
    );

    // The command is held up before it is sent, and the edit before it is committed.
    await sql.query(`BEGIN; LOCK "DocumentUpdate" IN EXCLUSIVE MODE;
    SAVEPOINT command; LOCK "CommandRecord" IN EXCLUSIVE MODE`);
    const download = owner.api.online.download.mutate({ ...device, buildId });
    const heldUp = `SELECT FROM pg_locks WHERE NOT granted AND relation = '"CommandRecord"'::regclass`;
    await expect.poll(async () => (await sql.query(heldUp)).rowCount, SOON).toBe(1);

    const stopped = server.kill('SIGTERM');
    await expect.poll(() => ask(server, '/'), SOON).toMatch(/^503 .*is stopping/);
    expect([await ready(server)(), await ask(server, '/api/health/live')]).toEqual([NO, YES]);
    expect(await owner.socketStatus('/live')).toBe(503);
    editor.text.insert(0, ';last words\n');

    await sql.query('ROLLBACK TO command');
    await download;
    expect(await closed).toBe(1012);
    await sql.query('COMMIT');
    await stopped;
    expect(server.process.exitCode).toBe(0);

    const commands = await sql.query('SELECT DISTINCT outcome FROM "CommandRecord"');
    expect(commands.rows).toEqual([{ outcome: 'done' }]);
    const { rows } = await sql.query(
      `SELECT data FROM "DocumentUpdate" WHERE "projectId" = $1 AND document = 'file-program'`,
      [device.projectId],
    );
    const stored = new Y.Doc();
    for (const { data } of rows) Y.applyUpdate(stored, data);
    expect(sharedText(stored).toString()).toMatch(/^;last words\n/);

    await server.start();
    await expect.poll(() => editor.provider.synced, SOON).toBe(true);
  },
);
