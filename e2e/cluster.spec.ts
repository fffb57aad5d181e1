import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startEmbeddedPostgres } from '../apps/api/src/database/embedded/embedded-postgres';
import { hasRedis, TestRedis } from '../apps/api/test/test-redis';
import { TestServer } from '../apps/api/test/test-server';
import { TestUser } from '../apps/api/test/test-user';
import { test as base } from './fixtures';

const test = base.extend<{ cluster: { nodes: TestServer[]; redis: TestRedis } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies.
  cluster: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'pcd-test-'));
    const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), 'password');
    const redis = await new TestRedis().start();
    const env = { DATABASE_URL: postgres.url, REDIS_URL: redis.url };
    const nodes = [new TestServer({ env }), new TestServer({ env })];
    // One after the other, so that the first leads, and has the simulation's gateway.
    for (const node of nodes) await node.start();
    await use({ nodes, redis });
    await Promise.all(nodes.map((node) => node.remove()));
    await Promise.all([redis.kill(), postgres.stop()]);
    rmSync(folder, { recursive: true });
  },
  server: ({ cluster }, use) => use(cluster.nodes[0]),
  otherSites: ({ cluster }, use) => use([cluster.nodes[1].url]),
});

test.skip(!hasRedis, 'It needs redis-server.');

test('two browsers on two nodes edit and command together, and lose nothing with Redis or a node', async ({
  cluster: { nodes, redis },
  newEngineer,
}) => {
  const owner = await TestUser.owner(nodes[0].url);
  const colleague = await owner.colleague();
  const path = `/projects/${(await owner.openParking()).projectId}`;
  const [ada, bob] = [await newEngineer('Engineer 1'), await newEngineer('Engineer 2')];
  await ada.openAs(owner.headers.cookie, nodes[0].url + path);
  await bob.openAs(colleague.headers.cookie, nodes[1].url + path);

  await ada.goToEndOfLine(2);
  await ada.type(';One');
  await expect(bob.editor).toContainText(';One');
  await expect.poll(() => bob.cursorNames()).toEqual(['Engineer 1']);

  await bob.click('Simulate');
  await expect(bob.watchedValue('FreeSpaces')).toHaveText('8');
  await ada.click('Go online');
  await bob.click('Pulse I 0');
  for (const each of [ada, bob]) await expect(each.watchedValue('FreeSpaces')).toHaveText('7');

  await redis.kill();
  await ada.goToEndOfLine(2);
  await ada.type(' two');
  await expect(ada.saveState).toHaveText('Saved');
  await nodes[0].kill('SIGKILL');
  await expect(bob.editor).toContainText(';One two');
  await expect(bob.statusBar).toContainText('Simulated · Run', { timeout: 30_000 });
});
