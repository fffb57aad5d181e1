import { Redis } from 'ioredis';
import { afterAll, beforeEach, onTestFinished } from 'vitest';
import { TestRedis } from './test-redis';
import { TestServer } from './test-server';
import { prepareTestSite } from './test-site';
import { OWNER, TestUser } from './test-user';

/** Gives all that is published from now on, on channels whose name has this part. */
export async function hear({ url }: TestRedis, part: string) {
  const listener = new Redis(url);
  onTestFinished(() => listener.disconnect());
  let heard = '';
  listener.on('pmessage', (_pattern, _channel, message) => (heard += `${message}\n`));
  await listener.psubscribe(`*${part}*`);
  return () => heard;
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
