import { MAIN_DRAFT, sharedText } from '@pcd/model/documents';
import { afterAll, expect, it } from 'vitest';
import * as Y from 'yjs';
import { openDatabase } from '../src/database/database';
import { authorsBetween } from '../src/documents/authors';
import { compactStep } from '../src/documents/compaction';
import { commitEdits, loadSnapshot, openerOf } from '../src/documents/document-store';
import { compact, storedText, updateMessage } from './stored-documents';
import { startTestSite } from './test-site';

const SOON = { timeout: 20_000 };

const { server, sql, databaseUrl, owner } = await startTestSite();
const database = await openDatabase(databaseUrl);
afterAll(() => database.$disconnect());

const keyOf = (projectId: string) => ({ projectId, draft: MAIN_DRAFT, document: 'file-program' });
const rowCount = (projectId: string) => database.documentUpdate.count({ where: keyOf(projectId) });

it('folds a document as it is edited, and one who was offline meanwhile still merges', async () => {
  const { projectId } = await owner.openParking();
  const [typist, away] = [await owner.edit(projectId), await owner.edit(projectId)];
  away.provider.disconnect();
  away.text.insert(3, '<away>');
  typist.text.delete(0, 10);
  for (let key = 0; key < 600; key++) typist.text.insert(key, 'x');
  await typist.saved();
  await expect.poll(() => rowCount(projectId), SOON).toBeLessThan(150);

  away.provider.connect();
  await expect.poll(() => typist.text.toString()).toContain('<away>');
  await typist.saved();
  expect(await storedText(sql, projectId)).toBe(typist.text.toString());
});

it('loses nothing when two nodes compact while people come, edit and go', async () => {
  const { projectId } = await owner.openParking();
  let isOver = false;
  const compacting = [1, 2].map(async () => {
    while (!isOver) await compactStep(database, keyOf(projectId));
  });
  try {
    for (let visit = 0; visit < 15; visit++) {
      const editor = await owner.edit(projectId);
      expect(editor.text.toString()).toMatch(new RegExp(`^#{${visit}};A car park`));
      editor.text.insert(0, '#');
      await editor.saved();
      editor.close();
      const snapshot = await loadSnapshot(database, keyOf(projectId));
      expect(sharedText(openerOf(snapshot)('file-program')).length).toBe(editor.text.length);
    }
  } finally {
    isOver = true;
    await Promise.all(compacting);
  }
});

it('keeps an edit that still waits for the one that it builds on', async () => {
  const { projectId } = await owner.openParking();
  const offline = new Y.Doc();
  const updates: Uint8Array[] = [];
  offline.on('update', (update) => updates.push(update));
  sharedText(offline).insert(0, '<early>');
  sharedText(offline).insert(7, '<late>');
  sharedText(offline).delete(0, 1);

  const editor = await owner.edit(projectId);
  for (const update of updates.reverse()) {
    editor.provider.ws!.send(updateMessage(update));
    await editor.saved();
    await compact(database, projectId);
  }
  expect(await storedText(sql, projectId)).toMatch(/(?<!<)early><late>/);
});

it('keeps the source of each build, for as long as the build names it', async () => {
  const device = await owner.openParking();
  const { projectId } = device;
  const editor = await owner.edit(projectId);
  async function build(change: string) {
    editor.text.insert(0, change);
    await editor.saved();
    const { revision } = await owner.api.builds.run.mutate(device);
    return { revision, text: editor.text.toString() };
  }
  async function expectSources(...builds: { revision: number; text: string }[]) {
    await compact(database, projectId);
    for (const at of builds) {
      const snapshot = await loadSnapshot(database, keyOf(projectId), at);
      expect(sharedText(openerOf(snapshot)('file-program')).toString()).toBe(at.text);
    }
    expect(await rowCount(projectId)).toBe(builds.length);
  }

  const first = await build('PB 1\nEPB\n');
  const second = await build('PB 2\nEPB\n');
  await expectSources(first, second);
  await expectSources(first, second, await build('PB 3\nEPB\n'));
  await expectSources(first, second, await build(';The same image\n'));
});

it('waits for a build that has read its sources but is not yet stored', async () => {
  const key = keyOf((await owner.openParking()).projectId);
  await database.$transaction(async (build) => {
    await loadSnapshot(build, key);
    expect(await compactStep(database, key)).toBe('busy');
  });
  expect(await compactStep(database, key)).toBe('done');
});

it('still knows who edited between any two revisions', async () => {
  const { projectId } = await owner.openParking();
  const colleague = await owner.colleague();
  const authors = [owner];
  for (const user of [owner, colleague, owner, colleague, colleague]) {
    const editor = await user.edit(projectId);
    editor.text.insert(0, ';');
    await editor.saved();
    if (authors.push(user) === 5) await compact(database, projectId);
  }
  const ids = await Promise.all(authors.map((user) => user.id()));
  for (let after = 0; after <= ids.length; after++) {
    for (let upTo = after; upTo <= ids.length; upTo++) {
      const found = await authorsBetween(database, projectId, after, upTo);
      expect(found.sort()).toEqual([...new Set(ids.slice(after, upTo))].sort());
    }
  }
});

it('folds at its start what an earlier release left long', async () => {
  const { projectId } = await owner.openParking();
  const authorId = await owner.id();
  await server.kill('SIGKILL');
  const doc = new Y.Doc();
  const edits = [];
  doc.on('update', (data) => edits.push({ ...keyOf(projectId), authorId, data }));
  for (let key = 0; key < 21_000; key++) sharedText(doc).insert(key, '#');
  while (edits.length > 0) await commitEdits(database, projectId, edits.splice(0, 1000));
  const before = await storedText(sql, projectId);

  await server.start();
  await expect.poll(() => rowCount(projectId), SOON).toBe(1);
  expect((await owner.edit(projectId)).text.toString()).toBe(before);
});
