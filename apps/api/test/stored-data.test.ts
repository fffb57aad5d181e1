import { createHash } from 'node:crypto';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { placeOfPin, readTree, TREE_DOCUMENT } from '@pcd/model/documents';
import { describe, expect, it } from 'vitest';
import { json, simulate } from '../../cli/test/simulate';
import { scratchFolder, startGateway } from '../../gateway-agent/test/link-server';
import { openDatabase } from '../src/database/database';
import { contentOf } from './project-content';
import { compact } from './stored-documents';
import { startStoredSite } from './stored-site';
import { OWNER } from './test-user';

const SOON = { timeout: 20_000 };

const il = await startStoredSite('1-il');
const diagramsAndSites = await startStoredSite(
  '2-diagrams-and-sites',
  `INSERT INTO "User" SELECT 'former', 'former@example.com', 'Former', "passwordHash" FROM "User";
   INSERT INTO "Membership" SELECT id, 'former', 'engineer' FROM "Organisation";
   INSERT INTO "Invitation"
     SELECT encode(sha256('former link'), 'hex'), id, NULL, now() + interval '1 day' FROM "Organisation"`,
);

const teams = await startStoredSite('3-teams');

describe('what came with teams', () => {
  const { owner, seen } = teams;
  const { comments, drafts, history, roles } = owner.api;
  const { projectId, draftId, content, firstText } = seen;
  const textNow = async () => (await owner.edit(projectId)).text.toString();

  it('has its compacted file, its roles, and a comment on its line', async () => {
    expect(await contentOf(owner, projectId)).toMatchObject(content);
    const people = await roles.inProject.query({ projectId });
    expect(people).toContainEqual(
      expect.objectContaining({ name: 'Contractor', given: 'engineer' }),
    );
    const [thread] = await comments.list.query({ projectId });
    expect(thread.comments).toMatchObject([{ text: 'Still eight?' }]);
    expect(placeOfPin((await owner.edit(projectId)).doc, thread.pin!)).toMatchObject({ line: 4 });
  });

  it('has a draft that merges, and a version that restores', async () => {
    const review = { projectId: draftId, choices: {} };
    const { base, main, draft } = await drafts.preview.mutate(review);
    expect(await drafts.get.query(review)).toMatchObject({
      state: 'review',
      approvals: [{ outlineHash: draft.outlineHash }],
    });
    await drafts.merge.mutate({
      ...review,
      seen: { base: base.outlineHash, main: main.outlineHash, draft: draft.outlineHash },
    });
    expect(await textNow()).toBe(`;From the main line\n${firstText};From the draft\n`);

    const { versions } = await history.list.query({ projectId, onlyNamed: true });
    expect(versions).toMatchObject([{ number: 1, name: 'Übergabe', authorNames: [OWNER.name] }]);
    await history.restore.mutate({ projectId, number: 1, scope: { kind: 'project' } });
    expect(await textNow()).toBe(firstText);
  });
});

// These come first, as the tests below build again and lead the device to the simulation.
describe('what came with diagrams and sites', () => {
  const { owner, organisationId, seen, folder, server } = diagramsAndSites;
  const { builds, configurator, downloads, gateways, libraries, logs, safety, templates, tools } =
    owner.api;
  const { projectId, content } = seen;
  const device = { projectId, deviceId: 'parking' };

  it('has its engineers, and those who were invited, as commissioners', async () => {
    const newcomer = { name: 'Invited', email: 'invited@example.com', password: OWNER.password };
    await owner.api.invitations.join.mutate({ ...newcomer, token: 'former link' });
    const members = await owner.api.organisations.members.query({ organisationId });
    expect(members.map(({ role }) => role)).toEqual(['admin', 'commissioner', 'commissioner']);
  });

  it("has the team's template, FBox and link, and the projects in the bin", async () => {
    const listed = await templates.list.query({ organisationId, kind: 'fupla' });
    expect(listed).toMatchObject([{ group: 'Air', name: 'Fan', comment: 'One stage' }]);
    expect(await templates.get.query({ organisationId, templateId: listed[0].id })).toMatchObject(
      seen.template,
    );

    const { definition, source } = seen.fbox;
    expect(await libraries.list.query({ organisationId })).toMatchObject([{ definition }]);
    expect(
      await libraries.source.query({ organisationId, typeId: definition.id, version: 1 }),
    ).toMatchObject(source);
    expect(await tools.list.query({ organisationId })).toMatchObject([{ name: 'Wiki' }]);
    expect(await owner.api.projects.bin.query({ organisationId })).toHaveLength(2);
  });

  it('has the IL and the diagrams as they were built', async () => {
    const [parking, stairway, pulses] = content.tree.devices.map(({ id, files }) => ({
      projectId,
      deviceId: id,
      buildId: seen.builds[id],
      fileId: files[0].id,
    }));
    expect(await builds.code.query(parking)).toMatchObject({ source: content.files.program });
    for (const built of [stairway, pulses]) {
      const { source } = await builds.diagram.query(built);
      expect(JSON.parse(source)).toMatchObject(content.files[built.fileId]);
    }
  });

  it('has the audit trail, the options of the last download, and the log', async () => {
    expect((await safety.audit.query(device)).entries).toMatchObject(seen.audit);
    expect(await downloads.options.query(device)).toMatchObject({
      verify: true,
      copyToFlash: true,
    });

    const window = { ...device, fileId: 'watch' };
    const [{ extent }] = await logs.list.query(window);
    expect(extent.until - extent.since).toBe(1371);
    const pens = [{ target: 'Air.Shown' }, { target: 'FreeSpaces' }];
    const histories = await logs.history.query({ ...window, ...extent, pens });
    expect(histories.map(({ values }) => [values[0], values.at(-2)])).toEqual([
      [230, 230],
      [8, 8],
    ]);
  });

  it('has a gateway that connects with its key, and resumes its virtual PCD', async () => {
    const data = scratchFolder();
    cpSync(join(folder, 'gateway'), data, { recursive: true });
    startGateway(['--server', server.url, '--data', data], '');
    await expect
      .poll(() => gateways.list.query({ organisationId }), SOON)
      .toMatchObject([{ name: 'Barrier', isConnected: true }]);

    const running = { status: 'run', program: { ProgramID: seen.builds.parking } };
    expect(await configurator.survey.query(device)).toMatchObject(running);
    // The first-time value is 215, and 230 was written online.
    expect(await configurator.readValues.mutate({ ...device, ranges: 'R2001' })).toMatchObject([
      { value: 230 },
    ]);
    await downloads.flash.mutate({ ...device, direction: 'fromFlash' });
    expect(await configurator.survey.query(device)).toMatchObject({ ...running, status: 'stop' });
  });

  it('has a download file that the command line loads', async () => {
    const target = await simulate();
    const file = join(folder, 'Parking.pcddownload');
    expect(await json('download', target, file, '--yes')).toMatchObject({ status: 'run' });
    await expect.poll(() => json('read', target, 'R100'), SOON).toEqual({ 'R 100': 215 });
  });
});

// `toMatchObject` lets a later release add fields, but not lose or change any.
describe.each([il, diagramsAndSites])('the fixture $name', (site) => {
  const { owner, organisationId, seen } = site;
  const { accounts, backups, builds, configurator, online, onlineSettings, projects, tests } =
    owner.api;
  const { projectId, content } = seen;

  async function expectAttachments(projectId: string) {
    const stored = content.tree.attachments ?? [];
    const { attachments } = readTree((await owner.edit(projectId, TREE_DOCUMENT)).doc);
    expect(attachments).toMatchObject(stored.map(({ id, ...attachment }) => attachment));
    for (const { hash } of stored) {
      const url = `${site.server.url}/api/projects/${projectId}/attachments?hash=${hash}`;
      const bytes = await (await fetch(url, { headers: owner.headers })).arrayBuffer();
      expect(createHash('sha256').update(Buffer.from(bytes)).digest('hex')).toBe(hash);
    }
  }

  async function expectToWork(projectId: string) {
    for (const { id: deviceId } of content.tree.devices) {
      const { diagnostics } = await builds.run.mutate({ projectId, deviceId });
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      const { entries } = await builds.addresses.query({ projectId, deviceId });
      expect(entries).toEqual(expect.arrayContaining(content.addresses[deviceId]));
    }
    const { results } = await tests.run.mutate({ projectId });
    expect(results).toMatchObject(seen.tests.map((name) => ({ name, outcome: 'passed' })));
  }

  it('has its account and its project', async () => {
    expect(await accounts.me.query()).toMatchObject({
      name: OWNER.name,
      organisations: [{ name: 'Example Controls', role: 'admin' }],
    });
    expect(await projects.list.query({ organisationId })).toMatchObject([
      { id: projectId, name: 'Parkhaus Süd', description: 'Two levels, one barrier' },
    ]);
  });

  it('has every file, symbol and address, and the bin', async () => {
    expect(await contentOf(owner, projectId)).toMatchObject(content);
    await expectAttachments(projectId);
    expect((await owner.edit(projectId, 'file-binned')).text.toString()).toBe(';Kept in the bin\n');
  });

  it('has the same once it is compacted', async () => {
    const database = await openDatabase(site.databaseUrl);
    const documents = await database.documentUpdate.groupBy({ by: ['projectId', 'document'] });
    for (const each of documents) await compact(database, each.projectId, each.document);
    expect(await database.documentUpdate.count({ where: { supersededAt: null } })).toBe(
      documents.length,
    );
    await database.$disconnect();
    expect(await contentOf(owner, projectId)).toMatchObject(content);
  });

  it('has a build that still runs, and whose values have their names', async () => {
    const build = { projectId, deviceId: 'parking', buildId: seen.builds.parking };
    const values = await builds.watchable.query(build);
    expect(values.find(({ name }) => name === 'Air.Limit')).toMatchObject({
      address: { medium: 'R', number: 2001 },
      comment: 'Lüftung',
    });

    await onlineSettings.set.mutate({ ...build, settings: { mode: 'simulation' } });
    await online.download.mutate(build);
    await expect
      .poll(() => configurator.readValues.mutate({ ...build, ranges: 'R100 C1400' }), SOON)
      .toMatchObject([{ value: 215 }, { value: 8 }]);
  });

  it('builds with the same addresses, and passes its own tests', () => expectToWork(projectId));

  it('has a backup that restores to the same', async () => {
    const zip = site.read('backup.zip', 'base64');
    const restored = await backups.restoreProject.mutate({ organisationId, zip });
    // A backup leaves out the bin and the saved filters.
    const {
      files,
      symbols,
      addresses,
      tree: { devices, commonFiles },
    } = content;
    expect(await contentOf(owner, restored.projectId)).toMatchObject({
      files,
      symbols,
      addresses,
      tree: { devices, commonFiles },
    });
    await expectAttachments(restored.projectId);
    await expectToWork(restored.projectId);
  });
});
