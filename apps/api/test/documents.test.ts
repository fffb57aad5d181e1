import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLOSE_GONE, sharedText } from '@pcd/model/documents';
import { describe, expect, it, onTestFinished } from 'vitest';
import * as Y from 'yjs';
import { schemaDrift } from '../../../prisma/schema-drift.js';
import { badLineTo } from './bad-line';
import { storedText, updateMessage } from './stored-documents';
import { TestServer } from './test-server';
import { startTestSite } from './test-site';
import { OWNER, TestUser } from './test-user';

const { server, sql, databaseUrl, owner } = await startTestSite();

/** Makes every use of the table of updates fail while `during` runs. */
async function withBrokenStorage(during: () => Promise<void>) {
  await sql.query('ALTER TABLE "DocumentUpdate" RENAME TO away');
  await during().finally(() => sql.query('ALTER TABLE away RENAME TO "DocumentUpdate"'));
}

it('has migrations that lead to the Prisma schema', async () => {
  expect(await schemaDrift(databaseUrl)).toBe('');
});

describe('a room', () => {
  it('merges the edits of stock y-websocket clients, and passes on their presence', async () => {
    const { projectId } = await owner.openParking();
    const [one, other] = await Promise.all([owner.edit(projectId), owner.edit(projectId)]);
    one.text.insert(0, ';first\n');
    other.text.insert(other.text.length, ';last\n');
    one.provider.awareness.setLocalStateField('name', 'Engineer 1');

    await expect.poll(() => one.text.toString()).toMatch(/^;first\n[^]*ECOB\n;last\n$/);
    await expect.poll(() => other.text.toString()).toBe(one.text.toString());
    const seen = () => other.provider.awareness.getStates().get(one.doc.clientID);
    await expect.poll(seen).toEqual({ name: 'Engineer 1' });
    one.provider.ws!.close();
    one.provider.shouldConnect = false;
    await expect.poll(seen).toBeUndefined();
  });

  it('passes an edit on at once, but says saved only after its commit', async () => {
    const { projectId } = await owner.openParking();
    const [writer, reader] = await Promise.all([owner.edit(projectId), owner.edit(projectId)]);
    let saved!: Promise<void>;

    await withBrokenStorage(async () => {
      writer.text.delete(0, 1);
      saved = writer.saved();
      await expect.poll(() => reader.text.toString()).toMatch(/^A car park/);
      await expect.poll(() => server.log).toContain('Edits cannot be saved');
      expect(await Promise.race([saved, sleep(300, 'waiting')])).toBe('waiting');
    });
    await saved;
    expect(await storedText(sql, projectId)).toMatch(/^A car park/);
  });

  it('is not opened empty when it cannot be loaded', async () => {
    const { projectId } = await owner.openParking();
    let opening!: ReturnType<typeof owner.edit>;
    await withBrokenStorage(async () => {
      opening = owner.edit(projectId);
      await expect.poll(() => server.log, { timeout: 5000 }).toContain('cannot be opened');
    });
    expect((await opening).text.toString()).toContain('FreeSpaces');
  });

  it('keeps an edit whose author left before it was committed', async () => {
    const { projectId } = await owner.openParking();
    for (let n = 1; n <= 5; n++) {
      const editor = await owner.edit(projectId);
      expect(editor.text.toString().match(/^#*/)![0]).toHaveLength(n - 1);
      editor.text.insert(0, '#');
      const closed = new Promise((resolve) =>
        editor.provider.ws!.addEventListener('close', resolve),
      );
      editor.close();
      await closed;
    }
  });

  it('stores an edit that arrives before the one that it builds on', async () => {
    const { projectId } = await owner.openParking();
    const offline = new Y.Doc();
    const updates: Uint8Array[] = [];
    offline.on('update', (update) => updates.push(update));
    sharedText(offline).insert(0, '<early>');
    sharedText(offline).insert(7, '<late>');

    for (const update of updates.reverse()) {
      const editor = await owner.edit(projectId);
      editor.provider.ws!.send(updateMessage(update));
      await editor.saved();
      editor.close();
      await sleep(100);
    }
    expect(await storedText(sql, projectId)).toContain('<early><late>');
  });

  it('loses nothing of one who comes back while it is unloading and its edits wait', async () => {
    const { projectId } = await owner.openParking();
    const leaver = await owner.edit(projectId);
    await sql.query('BEGIN');
    await sql.query('SELECT FROM "Project" WHERE id = $1 FOR NO KEY UPDATE', [projectId]);
    leaver.text.insert(0, '<left>');
    const closed = once(leaver.provider.ws as never, 'close');
    leaver.close();
    await closed;
    const opening = owner.edit(projectId);

    // A project that is held up does not hold up others.
    const other = await owner.edit((await owner.openParking()).projectId);
    other.text.insert(0, ';');
    await other.saved();
    expect(await storedText(sql, projectId)).not.toContain('<left>');

    await sql.query('COMMIT');
    expect((await opening).text.toString()).toMatch(/^<left>;A car park/);
  });

  it('does not say saved, nor keep trying, for a project that is gone', async () => {
    const { projectId } = await owner.openParking();
    const editor = await owner.edit(projectId);
    const closed = new Promise((resolve) => editor.provider.on('closed', resolve));
    await sql.query('DELETE FROM "Project" WHERE id = $1', [projectId]);
    editor.text.insert(0, ';');
    expect(await Promise.race([editor.saved(), closed])).toMatchObject({ code: CLOSE_GONE });
  });
});

it('numbers the commits of a project without gaps, across its documents', async () => {
  const { projectId } = await owner.openParking();
  const editors = [await owner.edit(projectId), await owner.edit(projectId, 'file-tests')];
  for (const editor of [...editors, ...editors]) {
    editor.text.insert(0, '\n');
    await editor.saved();
  }
  const { rows } = await sql.query(
    'SELECT DISTINCT revision FROM "DocumentUpdate" WHERE "projectId" = $1 ORDER BY 1',
    [projectId],
  );
  expect(rows.map(({ revision }) => revision)).toEqual([1, 2, 3, 4, 5]);
});

it('tells nobody Saved while Postgres is away, and saves all once it is back', async () => {
  const line = await badLineTo(databaseUrl, 0);
  const overLine = Object.assign(new URL(databaseUrl), { port: new URL(line.url).port });
  const second = new TestServer({ env: { DATABASE_URL: overLine.href } });
  onTestFinished(() => second.remove());
  const user = new TestUser((await second.start()).url);
  await user.signIn(OWNER.email);
  const { projectId } = await user.openParking();
  const [stayer, leaver] = [await user.edit(projectId), await user.edit(projectId)];
  stayer.text.insert(0, '<before>');
  await stayer.saved();

  // This commit is made, but its answer is lost.
  line.loses.down = true;
  stayer.text.insert(0, '<unanswered>');
  const saved = stayer.saved();
  await expect.poll(() => storedText(sql, projectId)).toContain('<unanswered>');
  line.mend();
  line.isDown = true;

  await expect.poll(() => leaver.text.toString()).toContain('<unanswered>');
  leaver.text.insert(0, '<during>');
  await expect.poll(() => stayer.text.toString()).toContain('<during>');
  leaver.close();
  expect(await Promise.race([saved, sleep(1500, 'waiting')])).toBe('waiting');

  line.mend();
  await saved;
  await stayer.saved();
  expect(await storedText(sql, projectId)).toMatch(/^<during><unanswered><before>;A car park/);
  await second.remove();
});
