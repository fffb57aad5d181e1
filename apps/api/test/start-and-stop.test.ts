import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runPcd, scratchFolder, startPcd } from '../../cli/test/run-pcd';
import { type ServerOptions, TestServer } from './test-server';
import { OWNER, TestUser } from './test-user';

const SOON = { timeout: 15_000 };

function newServer(options?: ServerOptions) {
  const server = new TestServer(options);
  onTestFinished(() => server.remove());
  return server.start();
}

function runningProcesses() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' });
  return [...table.matchAll(/^ *(\d+) +(\d+) +[^Z ]\S* +(.*)$/gm)].map(
    ([, id, parent, command]) => ({
      id: Number(id),
      parent: Number(parent),
      command: command!,
    }),
  );
}

function childOf(server: TestServer, program: string) {
  const children = runningProcesses().filter(({ parent }) => parent === server.process.pid);
  return children.find(({ command }) => command.includes(program))!.id;
}

/** A function that lists which of the server's helpers are still running. */
function helpersOf(server: TestServer) {
  const postgres = parseInt(readFileSync(join(server.data, 'postgres/postmaster.pid'), 'utf8'));
  const helpers = [postgres, childOf(server, 'pcd-gateway'), childOf(server, 'postgres-keeper')];
  return () => runningProcesses().filter(({ id }) => helpers.includes(id));
}

describe('pcd serve', () => {
  async function refusal(args: string[], env: Record<string, string> = {}) {
    const defaults = ['--port', '0', '--data', scratchFolder()];
    const { status, stdout, stderr } = await runPcd(['serve', ...defaults, ...args], { env });
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    return stderr;
  }

  it('is healthy on loopback, and keeps its port and its data folder to itself', async () => {
    const server = await newServer();
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(server.setUpCode).toBeUndefined();
    expect((await fetch(`${server.url}/api/health`)).status).toBe(200);

    const { port } = new URL(server.url);
    expect(await refusal(['--port', port])).toBe(
      `Port ${port} is in use: free it, or choose another with --port.\n`,
    );
    expect(await refusal(['--data', server.data])).toMatch(
      /^Another PCD Studio is using the data folder .*\n$/,
    );
  });

  it('names a database that it cannot reach, but not its password', async () => {
    const message = await refusal([], { DATABASE_URL: 'postgres://pcd:hidden@127.0.0.1:1/pcd' });
    expect(message).toMatch(/^The database at 127.0.0.1:1 cannot be reached .*\n$/);
    expect(message).not.toContain('hidden');
  });

  it.each([
    [{ DATABASE_URL: 'mysql://127.0.0.1/pcd' }, 'DATABASE_URL must look like postgres://'],
    [{ PCD_PUBLIC_URL: 'pcd.example.com' }, 'PCD_PUBLIC_URL must look like https://'],
    [{ PCD_METRICS_TOKEN: 'short' }, 'PCD_METRICS_TOKEN must have at least 16 characters'],
    [{ PCD_SHUTDOWN_DELAY_SECONDS: '5s' }, 'must be a number of seconds'],
  ])('names a wrong setting: %o', async (env, message) => {
    expect(await refusal([], env)).toContain(message);
  });

  it('names a data folder that it cannot use', async () => {
    const data = join(scratchFolder({ file: '' }), 'file');
    expect(await refusal(['--data', data])).toMatch(/choose another with --data.\n$/);
  });

  it('does not make new secrets for an old database', async () => {
    const data = scratchFolder({ 'postgres/PG_VERSION': '18' });
    expect(await refusal(['--data', data])).toContain('secrets.json');
    expect(existsSync(join(data, 'secrets.json'))).toBe(false);
  });

  it('asks for the set-up code when others can reach it', async () => {
    const server = await newServer({ args: ['--host', '0.0.0.0'] });
    const { setUp } = new TestUser(server.url).api.accounts;
    const form = { ...OWNER, organisation: 'Example Controls' };
    await expect(setUp.mutate(form)).rejects.toThrow('not the set-up code');
    await setUp.mutate({ ...form, code: server.setUpCode!.toLowerCase() });
    expect(await new TestUser(server.url).signIn(OWNER.email)).toBeNull();
  });

  it('makes one owner of two first visitors, and has secrets of its own', async () => {
    const [server, other] = await Promise.all([newServer(), newServer()]);
    const results = await Promise.allSettled(
      ['one@example.com', 'two@example.com'].map((email) =>
        new TestUser(server.url).api.accounts.setUp.mutate({
          ...OWNER,
          email,
          organisation: email,
        }),
      ),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);

    const secrets = [server, other].flatMap(({ data }) =>
      readFileSync(join(data, 'secrets.json'), 'utf8').match(/[\w-]{43}/g),
    );
    expect(new Set(secrets).size).toBe(4);
  });
});

describe.skipIf(process.platform === 'win32')('its processes', () => {
  it('have all ended when Ctrl+C returns', async () => {
    const server = await newServer();
    const survivors = helpersOf(server);
    expect(survivors()).toHaveLength(3);
    await server.kill('SIGINT');
    expect(server.process.exitCode).toBe(0);
    expect(survivors()).toEqual([]);
    expect(server.log).toBe('');
  });

  it('go on serving, and still stop, when nobody reads their output', async () => {
    const server = await newServer();
    await server.kill('SIGTERM');
    const restarted = startPcd([
      'serve',
      '--port',
      new URL(server.url).port,
      '--data',
      server.data,
    ]);
    restarted.stdout.destroy();
    restarted.stderr.destroy();

    const health = () => fetch(`${server.url}/api/health`).then(({ status }) => status, String);
    await expect.poll(health, { timeout: 40_000 }).toBe(200);
    await sleep(200);
    restarted.kill('SIGTERM');
    expect(await once(restarted, 'exit')).toEqual([0, null]);
  });

  it('end by themselves after SIGKILL, and no saved edit is lost', async () => {
    const server = await newServer();
    const owner = await TestUser.owner(server.url);
    const { projectId } = await owner.openParking();
    const survivors = helpersOf(server);
    const editor = await owner.edit(projectId);
    for (let n = 0; n < 200; n++) editor.text.insert(0, `;${n}\n`);
    const written = editor.text.toString();
    await editor.saved();

    await server.kill('SIGKILL');
    editor.close();
    await server.start();
    expect(survivors()).toEqual([]);
    expect((await owner.edit(projectId)).text.toString()).toBe(written);
  });

  it('take over a Postgres whose keeper was killed too', async () => {
    const server = await newServer();
    const survivors = helpersOf(server);
    process.kill(childOf(server, 'postgres-keeper'), 'SIGKILL');
    await server.kill('SIGKILL');
    await server.start();
    await server.kill('SIGTERM');
    await expect.poll(survivors, SOON).toEqual([]);
  });

  it('include a gateway agent that is started again if it dies', async () => {
    const server = await newServer();
    const health = async () => (await fetch(`${server.url}/api/health`)).json();
    process.kill(childOf(server, 'pcd-gateway'), 'SIGKILL');
    await expect.poll(health, SOON).toMatchObject({ ok: false, gateway: false });
    await expect.poll(health, SOON).toMatchObject({ ok: true });
  });
});
