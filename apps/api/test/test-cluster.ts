import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, onTestFinished } from 'vitest';
import { TestServer } from './test-server';
import { prepareTestSite } from './test-site';
import { OWNER, TestUser } from './test-user';

/** For `describe.runIf`. Where the test tools are promised, a missing Redis is a failure. */
export const hasRedis =
  !spawnSync('redis-server', ['--version']).error || Boolean(process.env['PCD_TEST_TOOLS']);

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real Redis that stores nothing. A second start uses the port of the first. */
export class TestRedis {
  url = '';
  process!: ChildProcess;
  private exited: Promise<unknown> = Promise.resolve();

  constructor(private readonly args: string[] = []) {}

  async start() {
    this.url ||= `redis://127.0.0.1:${await freePort()}`;
    const args = ['--bind', '127.0.0.1', '--port', new URL(this.url).port, '--save', ''];
    this.process = spawn('redis-server', [...args, ...this.args], { cwd: tmpdir() });
    this.exited = once(this.process, 'exit');
    await new Promise<void>((resolve, reject) => {
      let output = '';
      this.process.stdout!.on(
        'data',
        (text) => /Ready to accept/.test((output += text)) && resolve(),
      );
      this.exited.then(() => reject(new Error(`Redis ended: ${output}`)), reject);
    });
    return this;
  }

  /** Gives all that is published from now on, on channels whose name has this part. */
  async hear(part: string) {
    const listener = new Redis(this.url);
    onTestFinished(() => listener.disconnect());
    let heard = '';
    listener.on('pmessage', (_pattern, _channel, message) => (heard += `${message}\n`));
    await listener.psubscribe(`*${part}*`);
    return () => heard;
  }

  async kill() {
    this.process.kill('SIGKILL');
    await this.exited;
  }
}

/**
 * For one test file: Redis, Postgres, and two nodes that start at the same moment, each with a data
 * folder of its own. `owners` are one account, signed in at either node.
 */
export async function startTestCluster(env: Record<string, string> = {}) {
  const redis = await new TestRedis().start();
  afterAll(() => redis.kill());
  const shared = { ...env, REDIS_URL: redis.url };
  const { server, sql, databaseUrl } = await prepareTestSite(shared);
  const nodes = [
    server,
    new TestServer({ env: { ...shared, DATABASE_URL: databaseUrl } }),
  ] as const;
  afterAll(() => nodes[1].remove());
  beforeEach(({ onTestFailed }) =>
    onTestFailed(() =>
      nodes.forEach(({ url, log }) => console.error(`The log of ${url}:\n${log}`)),
    ),
  );
  await Promise.all(nodes.map((node) => node.start()));

  const owners = [await TestUser.owner(nodes[0].url), new TestUser(nodes[1].url)] as const;
  await owners[1].signIn(OWNER.email);
  return { nodes, owners, redis, sql, databaseUrl };
}
