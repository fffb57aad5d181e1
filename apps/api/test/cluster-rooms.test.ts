import { setTimeout as sleep } from 'node:timers/promises';
import { readTree, sharedText, TREE_DOCUMENT } from '@pcd/model/documents';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { storedText } from './stored-documents';
import { startTestCluster } from './test-cluster';
import { hasRedis } from './test-redis';

const SOON = { timeout: 20_000 };

describe.runIf(hasRedis)('editors on two nodes', async () => {
  if (!hasRedis) return;
  const { nodes, owners, redis, sql } = await startTestCluster();

  async function openOnBoth() {
    const { projectId } = await owners[0].openParking();
    const [one, other] = await Promise.all(owners.map((owner) => owner.edit(projectId)));
    async function expectToConverge(...parts: string[]) {
      await Promise.all([one.saved(), other.saved()]);
      const stored = await storedText(sql, projectId);
      for (const part of parts) expect(stored).toContain(part);
      await expect.poll(() => [`${one.text}`, `${other.text}`], SOON).toEqual([stored, stored]);
    }
    return { projectId, one, other, expectToConverge };
  }

  it('converge, and see each other come and go', async () => {
    const { projectId, one, other, expectToConverge } = await openOnBoth();
    for (let turn = 0; turn < 50; turn++) {
      one.text.insert(0, `<a${turn}>`);
      other.text.insert(other.text.length, `<b${turn}>`);
      await sleep(5);
    }
    await expectToConverge('<a49><a48>', '<b48><b49>');

    const early = await owners[0].edit(projectId, TREE_DOCUMENT);
    early.provider.awareness.setLocalState({ name: 'Engineer 1' });
    await early.saved();
    const late = await owners[1].edit(projectId, TREE_DOCUMENT);
    const seen = () => late.provider.awareness.getStates().get(early.doc.clientID);
    await expect.poll(seen, SOON).toEqual({ name: 'Engineer 1' });
    early.provider.shouldConnect = false;
    early.provider.ws!.close();
    await expect.poll(seen, SOON).toBeUndefined();
  });

  it('get a commit whose node was killed before it could tell', async () => {
    const { projectId, expectToConverge } = await openOnBoth();
    const doc = new Y.Doc();
    sharedText(doc).insert(0, '<untold>');
    await sql.query(
      `WITH p AS (UPDATE "Project" SET revision = revision + 1 WHERE id = $1 RETURNING revision)
      INSERT INTO "DocumentUpdate" ("projectId", draft, document, revision, data, "authorId")
      SELECT $1, 'main', 'file-program', revision, $2, $3 FROM p`,
      [projectId, Y.encodeStateAsUpdate(doc), await owners[0].id()],
    );
    await expectToConverge('<untold>');
  });

  it('go on without Redis, while the server reads and edits all that is committed', async () => {
    const { projectId, one, other, expectToConverge } = await openOnBoth();
    const [tree, treeElsewhere] = await Promise.all(
      owners.map((owner) => owner.edit(projectId, TREE_DOCUMENT)),
    );
    await redis.kill();
    one.text.insert(0, ';one\n');
    other.text.insert(0, ';other\n');
    one.provider.awareness.setLocalState({ name: 'Engineer 1' });
    await expectToConverge(';one', ';other');

    // Each asks at once, before its node has looked for missed commits.
    const copy = { projectId, from: { projectId, deviceId: 'parking' } };
    const { deviceIds } = await owners[0].api.content.copyDevice.mutate(copy);
    const built = await owners[1].api.builds.run.mutate({ projectId, deviceId: deviceIds[0] });
    expect(built.buildId).not.toBeNull();
    await owners[1].api.content.copyDevice.mutate(copy);
    const counts = () => [tree, treeElsewhere].map(({ doc }) => readTree(doc).devices.length);
    await expect.poll(counts, SOON).toEqual([3, 3]);

    await redis.start();
    const seen = () => other.provider.awareness.getStates().get(one.doc.clientID);
    await expect.poll(seen, SOON).toEqual({ name: 'Engineer 1' });
  });

  it('lose nothing that was saved when a node is killed, and the rest comes after it', async () => {
    const { projectId, one, other, expectToConverge } = await openOnBoth();
    one.text.insert(0, '<saved>');
    await one.saved();
    await sql.query('BEGIN');
    await sql.query('SELECT FROM "Project" WHERE id = $1 FOR NO KEY UPDATE', [projectId]);
    one.text.insert(0, '<unsaved>');
    await sleep(200);
    await nodes[0].kill('SIGKILL');
    await sql.query('COMMIT');

    await expect.poll(() => other.text.toString(), SOON).toMatch(/^<saved>/);
    other.text.insert(0, '<meanwhile>');
    await other.saved();
    expect(await storedText(sql, projectId)).toMatch(/^<meanwhile><saved>/);

    await nodes[0].start();
    await expect.poll(() => one.provider.synced, SOON).toBe(true);
    await expectToConverge('<saved>', '<unsaved>', '<meanwhile>');
  });
});
