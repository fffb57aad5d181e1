import { addFile, changeFile, projectStamp, readTree, shareFile } from '@pcd/model/documents';
import { describe, expect, it } from 'vitest';
import { startTestSite } from './test-site';

const { server, owner, sql } = await startTestSite();
const { backups, builds, content, projects, search, tests } = owner.api;
const organisationId = await owner.organisationId();

type Device = Awaited<ReturnType<typeof owner.openParking>>;

async function write(projectId: string, fileId: string, change: (text: string) => string) {
  const { text, saved } = await owner.edit(projectId, `file-${fileId}`);
  const changed = change(text.toString());
  text.delete(0, text.length);
  text.insert(0, changed);
  await saved();
}

async function buildId(device: Device) {
  const report = await builds.run.mutate(device);
  expect(report.diagnostics).toEqual([]);
  return report.buildId;
}

/** The parking example with a common block, an include, and addresses that a fresh build would not give. */
async function grownProject() {
  const device = await owner.openParking();
  const { doc, saved } = await owner.edit(device.projectId, 'tree');
  addFile(doc, null, { id: 'shared', name: 'Shared.src', linked: true });
  addFile(doc, null, { id: 'included', name: 'Plant.inc', linked: false });
  addFile(doc, null, { id: 'unused', name: 'Unused.inc', linked: false });
  shareFile(doc, 'parking', 'shared', true);
  await saved();
  await write(device.projectId, 'included', () => 'Count EQU R\n');
  await write(
    device.projectId,
    'shared',
    () => '$INCLUDE "Plant.inc"\nCOB 1\n0\nINC Count\nECOB\n',
  );
  await write(
    device.projectId,
    'program',
    (text) => `First EQU F\n${text.replace('ECOB', 'OUT First\nECOB')}`,
  );
  return device;
}

describe('a backup', () => {
  it('restores as a new project that gives the same build', async () => {
    const device = await grownProject();
    const built = await buildId(device);
    const { zip } = await backups.make.mutate({ projectId: device.projectId });
    const { projectId } = await backups.restoreProject.mutate({ organisationId, zip });
    expect(await buildId({ ...device, projectId })).toBe(built);
    expect((await projects.get.query({ projectId })).name).toBe('Parking 2');
  });

  it('of a device brings the common files that it needs, and its addresses, in one commit', async () => {
    const device = await grownProject();
    const built = await buildId(device);
    const { zip } = await backups.make.mutate(device);
    const { projectId } = await projects.create.mutate({ organisationId, name: 'Target' });
    const { doc } = await owner.edit(projectId, 'tree');

    const { deviceIds } = await backups.restoreDevices.mutate({ projectId, zip });
    await expect
      .poll(() => readTree(doc).commonFiles.map(({ name }) => name))
      .toEqual(['Shared.src', 'Plant.inc']);
    expect(await buildId({ projectId, deviceId: deviceIds[0]! })).toBe(built);
    const { rows } = await sql.query('SELECT revision FROM "Project" WHERE id = $1', [projectId]);
    expect(rows).toEqual([{ revision: 2 }]);
  });

  it('that cannot be read leaves nothing behind', async () => {
    const before = await projects.list.query({ organisationId });
    await expect(backups.restoreProject.mutate({ organisationId, zip: 'AAAA' })).rejects.toThrow(
      'not a ZIP',
    );
    expect(await projects.list.query({ organisationId })).toEqual(before);
  });
});

it('says which common files of a copied device differ from those that are kept', async () => {
  const [from, to] = [await grownProject(), await grownProject()];
  await write(to.projectId, 'included', () => 'Count EQU R 5\n');
  const { differingFiles } = await content.copyDevice.mutate({ projectId: to.projectId, from });
  expect(differingFiles).toEqual(['Plant.inc']);
  expect((await content.devices.query(to)).map(({ name }) => name)).toEqual([
    'Parking',
    'Parking 2',
  ]);
});

it('mends the lines that name a renamed file, unless they are read-only', async () => {
  const device = await grownProject();
  const built = await buildId(device);
  const { doc, saved } = await owner.edit(device.projectId, 'tree');
  changeFile(doc, 'included', { name: 'Site.inc' });
  changeFile(doc, 'shared', { readOnly: true });
  await saved();

  const moves = { ...device, formerPaths: { included: 'Plant.inc' }, fileIds: ['shared'] };
  expect(await content.findBrokenIncludes.mutate(moves)).toEqual([
    { fileId: 'shared', path: 'Shared.src', isReadOnly: true, lines: 1 },
  ]);
  expect(await content.mendIncludes.mutate(moves)).toEqual({ lines: 0 });
  changeFile(doc, 'shared', { readOnly: false });
  await saved();
  expect(await content.mendIncludes.mutate(moves)).toEqual({ lines: 1 });
  expect(await buildId(device)).toBe(built);
});

it('changes nothing in a read-only project, and still builds it and copies from it', async () => {
  const [device, other] = [await owner.openParking(), await owner.openParking()];
  const { projectId } = device;
  const { zip } = await backups.make.mutate(device);
  await projects.describe.mutate({ projectId, name: 'As built', description: '', readOnly: true });
  const before = await builds.run.mutate(device);

  const renames = [{ symbol: { file: 'Parking/Parking.src', name: 'CarIn' }, name: 'In' }];
  const way = { fileId: 'program', from: 'parking', to: null, asCopy: true };
  for (const change of [
    () => owner.api.rename.symbols.mutate({ ...device, renames }),
    () => content.transferFile.mutate({ projectId, ...way }),
    () => content.copyDevice.mutate({ projectId, from: other }),
    () => content.mendIncludes.mutate({ projectId, formerPaths: {}, fileIds: [] }),
    () => backups.restoreDevices.mutate({ projectId, zip }),
  ]) {
    await expect(change()).rejects.toThrow('This project is marked read-only');
  }
  const upload = { method: 'POST', body: 'Plan', headers: owner.headers };
  const refusal = await fetch(`${server.url}/api/projects/${projectId}/attachments`, upload);
  expect(await refusal.text()).toContain('This project is marked read-only');

  expect(await builds.run.mutate(device)).toEqual(before);
  const { names } = await content.copyDevice.mutate({ projectId: other.projectId, from: device });
  expect(names).toEqual([{ wanted: 'Parking', given: 'Parking 2' }]);
});

it('keeps a deleted project in the bin, and tells those who have it open', async () => {
  const device = await grownProject();
  const { projectId } = device;
  const built = await buildId(device);
  const { doc } = await owner.edit(projectId, 'tree');
  const about = { projectId, name: 'Old wing', description: '' };
  await projects.describe.mutate({ ...about, readOnly: true });
  await expect.poll(() => projectStamp(doc)).toBeDefined();
  await projects.describe.mutate(about);
  await expect(projects.moveToBin.mutate({ projectId })).rejects.toThrow('read-only');

  await projects.describe.mutate({ ...about, readOnly: false });
  await projects.moveToBin.mutate({ projectId });
  await expect(builds.run.mutate(device)).rejects.toThrow('no such project');
  expect(await projects.list.query({ organisationId })).not.toContainEqual(
    expect.objectContaining({ id: projectId }),
  );
  expect(await projects.bin.query({ organisationId })).toMatchObject([{ name: 'Old wing' }]);
  await projects.restoreFromBin.mutate({ organisationId, projectId });
  expect(await buildId(device)).toBe(built);
});

it('finds text in any file and letter case, and takes it literally', async () => {
  const { projectId } = await grownProject();
  expect((await search.text.query({ projectId, text: 'inc count' })).matches).toEqual([
    { file: 'Shared.src', line: 4, column: 1, excerpt: 'INC Count' },
  ]);
  expect((await search.text.query({ projectId, text: '.*' })).matches).toEqual([]);
});

it('runs the tests of a project, unless it has errors', async () => {
  const { projectId } = await owner.openParking();
  await write(projectId, 'program', (text) => text.replace('EQU    8', 'EQU    9'));
  const { results, coverage } = await tests.run.mutate({ projectId });
  expect(results[0]).toMatchObject({ outcome: 'failed', failures: [{ line: 5, actual: 9 }] });
  expect(coverage).toMatchObject([{ file: 'Parking/Parking.src', missed: [] }]);

  await write(projectId, 'program', (text) => text.replace(/ECOB/, 'PID R 100\nECOB'));
  expect((await tests.run.mutate({ projectId })).warnings).toEqual([
    expect.stringContaining('PID at'),
  ]);

  await write(projectId, 'program', (text) => `${text}Nonsense here\n`);
  expect(await tests.run.mutate({ projectId })).toMatchObject({
    results: [],
    buildErrors: [{ line: 37 }],
  });
});

describe('a rename', () => {
  it('is one commit, and the next build is the same program', async () => {
    const device = await owner.openParking();
    const before = await builds.run.mutate(device);
    const { text } = await owner.edit(device.projectId);
    const symbol = { file: 'Parking/Parking.src', name: 'CarInSeen' };
    const renames = [
      { symbol, name: 'Seen' },
      { symbol: { ...symbol, name: 'FreeSpaces' }, name: 'Vacant' },
    ];
    await owner.api.rename.symbols.mutate({ ...device, renames });

    await expect.poll(() => text.toString()).toContain('DYN    Seen');
    expect(await builds.run.mutate(device)).toEqual({ ...before, revision: before.revision + 1 });
    const { results } = await tests.run.mutate(device);
    expect(new Set(results.map(({ outcome }) => outcome))).toEqual(new Set(['passed']));
    await expect(owner.api.rename.symbols.mutate({ ...device, renames })).rejects.toThrow(
      'CarInSeen is not declared',
    );
  });
});
