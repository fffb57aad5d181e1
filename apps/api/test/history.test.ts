import { listParts, mapSides } from '@pcd/history';
import { BLANK_SYMBOL } from '@pcd/model';
import { addAttachment, addSymbols, changeFile, moveToBin, readTree } from '@pcd/model/documents';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../src/database/database';
import { IN_USE } from '../src/projects/in-use';
import { contentOf } from './project-content';
import { startTestSite } from './test-site';
import type { TestUser } from './test-user';

const { server, sql, owner, databaseUrl } = await startTestSite();
const colleague = await owner.colleague('Colleague');

/** Replaces the first match in the program of the example, as someone who types. */
async function type(user: TestUser, projectId: string, old: string, replacement: string) {
  const { doc, text, saved, close } = await user.edit(projectId);
  const at = text.toString().indexOf(old);
  expect(at).not.toBe(-1);
  doc.transact(() => {
    text.delete(at, old.length);
    text.insert(at, replacement);
  });
  await saved();
  close();
}
const prepend = (user: TestUser, projectId: string, lines: string) =>
  type(user, projectId, '', `${lines}\n`);
const textOf = async (projectId: string) => (await owner.edit(projectId)).text.toString();

async function versionsOf(projectId: string) {
  const { versions } = await owner.api.history.list.query({ projectId });
  return versions.map(({ number, name, event, authorNames, changedTitles }) => [
    number,
    name ?? event ?? changedTitles.join(),
    authorNames.join(),
  ]);
}

async function addressesOf(projectId: string) {
  const device = { projectId, deviceId: 'parking' };
  const { buildId, diagnostics } = await owner.api.builds.run.mutate(device);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const values = await owner.api.builds.watchable.query({ ...device, buildId: buildId! });
  return Object.fromEntries(values.map(({ name, address }) => [name, address.number]));
}

const rename = (projectId: string, name: string, to: string) =>
  owner.api.rename.symbols.mutate({
    projectId,
    deviceId: 'parking',
    renames: [{ symbol: { file: 'Parking/Parking.src', name }, name: to }],
  });

describe('versions', () => {
  it('name who edited what, and are made only after a change', async () => {
    const { projectId } = await owner.openParking();
    const original = await textOf(projectId);
    await prepend(colleague, projectId, '; one');
    await owner.api.history.catchUp.mutate({ projectId });
    await owner.api.history.catchUp.mutate({ projectId });
    await prepend(owner, projectId, '; two');
    await prepend(colleague, projectId, '; three');
    await owner.api.history.name.mutate({ projectId, name: 'Handed over' });
    await colleague.api.history.name.mutate({ projectId, name: 'Accepted' });
    expect(await versionsOf(projectId)).toEqual([
      [4, 'Accepted', 'Colleague'],
      [3, 'Handed over', 'Colleague,Engineer 1'],
      [2, 'Parking.src', 'Colleague'],
      [1, 'Created', 'Engineer 1'],
    ]);

    const { outlineHash } = await owner.api.history.version.query({ projectId, number: 2 });
    const outline = await owner.api.history.outline.query({ projectId, hash: outlineHash });
    const [hash] = listParts({ before: outline, after: outline }).find(
      ({ id }) => id === 'program',
    )!.hashes;
    expect(await owner.api.history.text.query({ projectId, hash })).toBe(`; one\n${original}`);
    const other = await owner.openParking();
    await expect(owner.api.history.text.query({ ...other, hash })).rejects.toThrow(
      'no such version',
    );
  });

  it('are restored as a new change, which an open editor gets and which can be taken back', async () => {
    const { projectId } = await owner.openParking();
    const { text } = await colleague.edit(projectId);
    const original = text.toString();
    await prepend(colleague, projectId, '; later');
    const scope = { kind: 'file', id: 'program' } as const;

    await owner.api.history.restore.mutate({ projectId, number: 1, scope });
    await expect.poll(() => text.toString()).toBe(original);
    expect(await owner.api.history.restore.mutate({ projectId, number: 1, scope })).toBeNull();
    await owner.api.history.restore.mutate({ projectId, number: 2, scope: { kind: 'project' } });
    await expect.poll(() => text.toString()).toBe(`; later\n${original}`);
    expect((await versionsOf(projectId)).slice(0, 3)).toEqual([
      [4, 'Restored the project from version 2', 'Engineer 1'],
      [3, 'Restored Parking.src from version 1', 'Engineer 1'],
      [2, 'Parking.src', 'Colleague'],
    ]);
  });

  it('bring back a deleted device, but leave alone what is marked read-only', async () => {
    const { projectId } = await owner.openParking();
    const { doc, saved } = await owner.edit(projectId, 'tree');
    const restore = () =>
      owner.api.history.restore.mutate({
        projectId,
        number: 1,
        scope: { kind: 'device', id: 'parking' },
      });
    moveToBin(doc, 'devices', 'parking', new Date());
    await saved();
    await restore();
    await expect
      .poll(() => readTree(doc))
      .toMatchObject({ devices: [{ name: 'Parking' }], bin: [] });

    changeFile(doc, 'program', { readOnly: true });
    await saved();
    await expect(restore()).rejects.toThrow('Parking.src is marked read-only');
  });

  it('leave alone the symbols of a file that is marked read-only', async () => {
    const { projectId } = await owner.openParking();
    const [tree, table] = [
      await owner.edit(projectId, 'tree'),
      await owner.edit(projectId, 'symbols-parking'),
    ];
    changeFile(tree.doc, 'program', { readOnly: true });
    await tree.saved();
    const { number } = await owner.api.history.catchUp.mutate({ projectId });
    addSymbols(table.doc, [{ ...BLANK_SYMBOL, id: 'row', fileId: 'program', name: 'Hours' }]);
    await table.saved();
    await expect(
      owner.api.history.restore.mutate({ projectId, number, scope: { kind: 'project' } }),
    ).rejects.toThrow('Parking.src is marked read-only');
  });

  it('give a symbol its address back with its former name', async () => {
    const { projectId } = await owner.openParking();
    await prepend(owner, projectId, 'Hours EQU R\nStarts EQU R');
    const { Hours, Starts } = await addressesOf(projectId);
    const { number } = await owner.api.history.catchUp.mutate({ projectId });
    await rename(projectId, 'Hours', 'RunTime');
    await prepend(owner, projectId, 'Hours EQU R');
    expect(await addressesOf(projectId)).toMatchObject({ RunTime: Hours, Hours: Starts + 1 });

    await owner.api.history.restore.mutate({ projectId, number, scope: { kind: 'project' } });
    expect(await addressesOf(projectId)).toMatchObject({ Hours, Starts });
  });
});

it('repairs what a script has damaged from the last version, and keeps the edits beside it', async () => {
  const organisationId = await owner.organisationId();
  const { projectId } = await owner.api.projects.copyExample.mutate({
    organisationId,
    exampleId: 'air-handler',
  });
  const before = await contentOf(owner, projectId);
  const tables = {
    tree: 'files',
    'symbols-air-handler': 'symbols',
    'file-control': 'definitions',
    'file-sequence': 'elements',
    'file-commissioning': 'rows',
  };
  for (const [name, table] of Object.entries(tables)) {
    const { doc, saved } = await owner.edit(projectId, name);
    doc.getMap(table).set('nonsense', 42);
    await saved();
  }
  const { text, saved } = await owner.edit(projectId, 'file-recovery');
  text.insert(0, '; kept\n');
  await saved();
  await expect(owner.api.history.catchUp.mutate({ projectId })).rejects.toThrow('damaged');

  await owner.api.history.repair.mutate({ projectId });
  before.files.recovery = `; kept\n${before.files.recovery}`;
  expect(await contentOf(owner, projectId)).toEqual(before);
  await expect(owner.api.history.repair.mutate({ projectId })).rejects.toThrow(
    'Nothing in this project',
  );
});

describe('a draft', () => {
  async function branch() {
    const { projectId } = await owner.openParking();
    await prepend(owner, projectId, 'Hours EQU R\n; first\n; second\n; third');
    const addresses = await addressesOf(projectId);
    const { draftId } = await colleague.api.drafts.create.mutate({ projectId, name: 'Trial' });
    async function review(choices = {}) {
      const preview = await owner.api.drafts.preview.mutate({ projectId: draftId, choices });
      const seen = mapSides(preview, ({ outlineHash }) => outlineHash);
      return { ...preview, projectId: draftId, seen, choices };
    }
    return { projectId, draftId, addresses, review };
  }

  it('is worked on apart, reviewed and merged, and its new addresses are given again', async () => {
    const { projectId, draftId, addresses, review } = await branch();
    await type(colleague, draftId, '; third', 'Starts EQU R');
    await rename(draftId, 'Hours', 'RunTime');
    await type(owner, projectId, '; first\n', '; first\nFaults EQU R\n');
    const { Hours } = addresses;
    expect(await addressesOf(draftId)).toMatchObject({ RunTime: Hours, Starts: Hours + 1 });
    expect(await addressesOf(projectId)).toMatchObject({ Hours, Faults: Hours + 1 });

    await colleague.api.drafts.askForReview.mutate({ projectId: draftId, note: 'Counts starts' });
    const listed = await owner.api.projects.list.query({
      organisationId: await owner.organisationId(),
    });
    expect(listed.find(({ id }) => id === draftId)).toBeUndefined();
    expect(listed.find(({ id }) => id === projectId)!.drafts).toEqual([
      { id: draftId, name: 'Trial' },
    ]);

    const reviewed = await review();
    expect(reviewed.clashes).toEqual([]);
    const { devices, tests } = await owner.api.drafts.check.mutate(reviewed);
    expect(devices).toMatchObject([{ name: 'Parking', builds: true }]);
    expect(new Set(tests!.map(({ outcome }) => outcome))).toEqual(new Set(['passed']));
    const approval = { projectId: draftId, outlineHash: reviewed.seen.draft };
    await expect(colleague.api.drafts.approve.mutate(approval)).rejects.toThrow('Someone else');
    await owner.api.drafts.approve.mutate(approval);

    const { number } = await owner.api.drafts.merge.mutate(reviewed);
    expect(await addressesOf(projectId)).toMatchObject({
      RunTime: Hours,
      Faults: Hours + 1,
      Starts: Hours + 2,
    });
    expect((await versionsOf(projectId))[0]).toEqual([
      number,
      'Merged the draft Trial',
      'Colleague,Engineer 1',
    ]);
    expect(await owner.api.drafts.get.query(reviewed)).toMatchObject({
      state: 'merged',
      mergedAs: number,
      approvals: [{ userName: 'Engineer 1' }],
    });
    await expect(owner.api.drafts.merge.mutate(reviewed)).rejects.toThrow('has been merged');

    await colleague.api.drafts.reopen.mutate({ projectId: draftId });
    await type(colleague, draftId, 'Starts EQU R', 'Starts EQU R ; more');
    await owner.api.drafts.merge.mutate(await review());
    expect(await textOf(projectId)).toMatch(
      /^RunTime EQU R\n; first\nFaults EQU R\n; second\nStarts EQU R ; more\n/,
    );
  });

  it('is merged only with a choice for each clash, and only as it was seen', async () => {
    const { projectId, draftId, review } = await branch();
    await type(owner, projectId, '; second', '; of the main line');
    await type(colleague, draftId, '; second', '; of the draft');
    await prepend(colleague, draftId, '; new');
    const open = await review();
    expect(open.clashes).toMatchObject([
      {
        where: ['Parking/Parking.src', 'Line 3'],
        main: '; of the main line',
        draft: '; of the draft',
      },
    ]);
    await expect(owner.api.drafts.merge.mutate(open)).rejects.toThrow('Choose a side');

    const choices = { [open.clashes[0].id]: 'main' };
    await type(owner, projectId, 'ECOB', 'ECOB ; end');
    await expect(owner.api.drafts.merge.mutate({ ...open, choices })).rejects.toThrow(
      'main line has changed',
    );
    await owner.api.drafts.merge.mutate(await review(choices));
    expect(await textOf(projectId)).toMatch(/^; new\nHours EQU R\n; first\n; of the main line\n/);
  });

  it('shows the error that only both sides together have', async () => {
    const { projectId, draftId, review } = await branch();
    await type(owner, projectId, 'Hours EQU R\n', '');
    await type(colleague, draftId, 'ECOB', 'INC Hours\nECOB');
    const { devices, tests } = await owner.api.drafts.check.mutate(await review());
    const errors = devices[0].messages.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ message: expect.stringContaining('Hours'), alsoIn: [] }]);
    expect(tests).toBeNull();
  });

  it('takes in the main line, after which a settled clash does not return', async () => {
    const { projectId, draftId, review } = await branch();
    await type(owner, projectId, '; second', '; of the main line');
    await prepend(owner, projectId, '; new');
    await type(colleague, draftId, '; second', '; of the draft');
    const [{ id }] = (await review()).clashes;
    await colleague.api.drafts.update.mutate(await review({ [id]: 'draft' }));
    expect(await textOf(draftId)).toMatch(/^; new\nHours EQU R\n; first\n; of the draft\n/);

    await owner.api.drafts.merge.mutate(await review());
    expect(await textOf(projectId)).toBe(await textOf(draftId));
  });

  it('is not merged by a review whose clash an update has settled the other way', async () => {
    const { projectId, draftId, review } = await branch();
    await type(owner, projectId, '; second', '; of the main line');
    await type(colleague, draftId, '; second', '; of the draft');
    await type(colleague, draftId, 'ECOB', 'ECOB ; end');
    const [{ id }] = (await review()).clashes;
    const forMain = await review({ [id]: 'main' });
    await colleague.api.drafts.update.mutate(await review({ [id]: 'draft' }));
    await expect(owner.api.drafts.merge.mutate(forMain)).rejects.toThrow('draft has changed');
  });

  it('lets only one of two merges at once through', async () => {
    const { projectId, draftId, review } = await branch();
    await prepend(colleague, draftId, '; once');
    const reviewed = await review();
    const outcomes = await Promise.allSettled(
      [owner, colleague].map(({ api }) => api.drafts.merge.mutate(reviewed)),
    );
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect((await textOf(projectId)).match(/; once/g)).toHaveLength(1);
  });

  it('takes its attached documents along, both ways', async () => {
    const { projectId } = await owner.openParking();
    const attach = async (id: string, name: string) => {
      const url = `${server.url}/api/projects/${id}/attachments`;
      const response = await fetch(url, { method: 'POST', headers: owner.headers, body: name });
      const { doc, saved } = await owner.edit(id, 'tree');
      const content = await response.json();
      addAttachment(doc, { ...content, id: name, name, deviceId: null });
      await saved();
      return async (from: string) =>
        (
          await fetch(`${server.url}/api/projects/${from}/attachments?hash=${content.hash}`, {
            headers: owner.headers,
          })
        ).text();
    };
    const readPlan = await attach(projectId, 'plan');
    const { draftId } = await owner.api.drafts.create.mutate({ projectId, name: 'Trial' });
    const readNotes = await attach(draftId, 'notes');
    const preview = await owner.api.drafts.preview.mutate({
      projectId: draftId,
      choices: {},
    });
    const seen = mapSides(preview, ({ outlineHash }) => outlineHash);
    await owner.api.drafts.merge.mutate({ projectId: draftId, choices: {}, seen });
    expect([await readPlan(draftId), await readNotes(projectId)]).toEqual(['plan', 'notes']);
  });

  it('is in use until it is merged, or its project is deleted', async () => {
    const { projectId, draftId, review } = await branch();
    const database = await openDatabase(databaseUrl);
    onTestFinished(() => database.$disconnect());
    const inUse = () =>
      database.project.count({ where: { id: { in: [projectId, draftId] }, ...IN_USE } });
    expect(await inUse()).toBe(2);
    await prepend(colleague, draftId, '; done');
    await owner.api.drafts.merge.mutate(await review());
    expect(await inUse()).toBe(1);
    await owner.api.drafts.reopen.mutate({ projectId: draftId });
    await owner.api.projects.moveToBin.mutate({ projectId });
    expect(await inUse()).toBe(0);
  });

  it('is discarded and brought back', async () => {
    const { projectId, draftId } = await branch();
    await owner.api.drafts.discard.mutate({ projectId, draftId });
    expect(await owner.api.drafts.list.query({ projectId })).toMatchObject([
      { state: 'discarded' },
    ]);
    await expect(owner.api.projects.get.query({ projectId: draftId })).rejects.toThrow('no such');
    await owner.api.drafts.discard.mutate({ projectId, draftId, isDiscarded: false });
    expect(await textOf(draftId)).toBe(await textOf(projectId));
  });
});

it('makes a version by itself after a pause, and not while someone is typing', async () => {
  const [paused, busy] = [await owner.openParking(), await owner.openParking()];
  for (const { projectId } of [paused, busy]) await prepend(colleague, projectId, '; work');
  await sql.query(`UPDATE "Project" SET "updatedAt" = now() - interval '6 min' WHERE id = $1`, [
    paused.projectId,
  ]);
  await expect
    .poll(async () => (await versionsOf(paused.projectId))[0], { timeout: 20_000 })
    .toEqual([2, 'Parking.src', 'Colleague']);
  expect(await versionsOf(busy.projectId)).toHaveLength(1);
});

it('keeps a thread of comments until its last one is deleted, and opens it again for a reply', async () => {
  const { projectId } = await owner.openParking();
  const viewer = await owner.colleague('Viewer', 'viewer');
  const key = {
    projectId,
    ...(await viewer.api.comments.start.mutate({ projectId, text: ' Why? ' })),
  };
  const threads = () => owner.api.comments.list.query({ projectId });
  await viewer.api.comments.resolve.mutate(key);
  expect(await threads()).toMatchObject([
    { pin: null, resolvedBy: 'Viewer', comments: [{ text: 'Why?' }] },
  ]);
  await colleague.api.comments.reply.mutate({ ...key, text: 'Frost.' });
  const [{ resolvedBy, comments }] = await threads();
  expect([resolvedBy, comments.map(({ authorName }) => authorName)]).toEqual([
    null,
    ['Viewer', 'Colleague'],
  ]);

  const elsewhere = { ...key, ...(await owner.openParking()), text: 'Lost' };
  await expect(owner.api.comments.reply.mutate(elsewhere)).rejects.toThrow('no such thread');
  await viewer.api.comments.remove.mutate({ ...key, commentId: comments[0].id });
  await colleague.api.comments.remove.mutate({ ...key, commentId: comments[1].id });
  expect(await threads()).toEqual([]);
});
