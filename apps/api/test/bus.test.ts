import { describe, expect, it, onTestFinished } from 'vitest';
import { RedisBus } from '../src/cluster/redis-bus';
import { log } from '../src/host/log';
import { hasRedis, TestRedis } from './test-redis';

log.level = 'silent';
const SOON = { timeout: 20_000 };

async function startRedis(args?: string[]) {
  const redis = await new TestRedis(args).start();
  onTestFinished(() => redis.kill());
  return redis;
}

async function join(url: string, prefix = 'one:') {
  const bus = new RedisBus(url, prefix);
  onTestFinished(() => bus.stop());
  await bus.start();
  const node = { bus, heard: [] as string[], gaps: 0 };
  bus.subscribe('news', {
    onMessage: (message, from) => node.heard.push(`${from === bus.nodeId ? 'own ' : ''}${message}`),
    onGap: () => node.gaps++,
  });
  await expect.poll(() => bus.isUp && node.gaps > 0, SOON).toBe(true);
  return node;
}

describe.runIf(hasRedis)('the bus', () => {
  it('gives each message once and in order to the nodes of one server', async () => {
    const { url } = await startRedis();
    const [a, b, stranger] = [await join(url), await join(url), await join(url, 'other:')];
    a.bus.publish('news', 'first');
    a.bus.publish('sports', 'unheard');
    a.bus.publish('news', Buffer.from('second'));

    await expect.poll(() => b.heard, SOON).toEqual(['first', 'second']);
    expect(a.heard).toEqual(['own first', 'own second']);
    expect(stranger.heard).toEqual([]);
    await expect.poll(() => a.bus.peers, SOON).toEqual([b.bus.nodeId]);
    await b.bus.stop();
    await expect.poll(() => a.bus.peers, SOON).toEqual([]);
  });

  it('keeps nothing while Redis is down, and reports the gap when it is back', async () => {
    const redis = await startRedis();
    const [a, b] = [await join(redis.url), await join(redis.url)];
    await redis.kill();
    await expect.poll(() => a.bus.isUp || b.bus.isUp, SOON).toBe(false);
    a.bus.publish('news', 'lost');
    const { gaps } = b;

    await redis.start();
    await expect.poll(() => b.bus.isUp && b.bus.peers, SOON).toEqual([a.bus.nodeId]);
    expect(b.gaps).toBeGreaterThan(gaps);
    a.bus.publish('news', 'later');
    await expect.poll(() => b.heard, SOON).toEqual(['later']);
    expect(a.heard).toEqual(['own lost', 'own later']);
  });

  it('refuses to start with a wrong password', async () => {
    const { url } = await startRedis(['--requirepass', 'right']);
    await expect(join(url)).rejects.toThrow('Redis refuses the user or password');
    await expect(join(url.replace('//', '//:wrong@'))).rejects.toThrow('Redis refuses');
    await join(url.replace('//', '//:right@'));
  });
});
