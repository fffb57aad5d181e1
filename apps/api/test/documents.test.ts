import { setTimeout as sleep } from 'node:timers/promises';
import { CLOSE_BAD_MESSAGE, RoomMessage, roomMessage, sharedText } from '@pcd/model/documents';
import { describe, expect, it } from 'vitest';
import { writeUpdate } from 'y-protocols/sync';
import * as Y from 'yjs';
import { schemaDrift } from '../../../prisma/schema-drift.js';
import { startTestSite } from './test-site';

const { server, sql, databaseUrl, owner } = await startTestSite();

async function storedText(projectId: string) {
  const { rows } = await sql.query(
    `SELECT data FROM "DocumentUpdate" WHERE "projectId" = $1 AND document = 'file-program'`,
    [projectId],
  );
  const doc = new Y.Doc();
  for (const { data } of rows) Y.applyUpdate(doc, data);
  return sharedText(doc).toString();
}

function updateMessage(update: Uint8Array) {
  return roomMessage(RoomMessage.sync, (to) => writeUpdate(to, update));
}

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
    expect(await storedText(projectId)).toMatch(/^A car park/);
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
    expect(await storedText(projectId)).toContain('<early><late>');
  });

  it('sends away the sender of a damaged update, and no one else', async () => {
    const { projectId } = await owner.openParking();
    const [sender, colleague] = await Promise.all([owner.edit(projectId), owner.edit(projectId)]);
    const before = colleague.text.toString();
    const stray = new Y.Doc();
    sharedText(stray).insert(0, 'stray');

    const closed = new Promise((resolve) => sender.provider.on('closed', resolve));
    sender.provider.ws!.send(updateMessage(Y.encodeStateAsUpdate(stray).slice(0, -1)));
    expect(await closed).toMatchObject({ code: CLOSE_BAD_MESSAGE });

    colleague.text.insert(0, ';');
    await colleague.saved();
    expect(await storedText(projectId)).toBe(`;${before}`);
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
