import { get } from 'node:http';
import { isAtLeast, MEMBER_ROLES } from '@pcd/model';
import { describe, expect, it } from 'vitest';
import { appRouter } from '../src/router';
import { CONTENT, SOURCE } from './shared-parts';
import { startTestSite } from './test-site';
import { TestUser } from './test-user';

const { server, sql, owner } = await startTestSite();
const organisationId = await owner.organisationId();
const device = await owner.openParking();
const { buildId } = await owner.api.builds.run.mutate(device);
const { zip } = await owner.api.backups.make.mutate(device);
const link = { name: 'Wiki', url: 'https://wiki.example/{device}' };
const { linkId } = await owner.api.tools.add.mutate({ organisationId, ...link });
const template = { organisationId, group: '', name: 'Fan', comment: '', content: CONTENT };
const { templateId } = await owner.api.templates.save.mutate(template);
const fbox = { organisationId, library: 'Plant', note: '', source: SOURCE };
const { definition } = await owner.api.libraries.publish.mutate(fbox);
await owner.api.online.download.mutate({ ...device, buildId: buildId! });
const memory = await owner.api.downloads.uploadMemory.mutate(device);
const override = { value: 1, forMs: 600_000 };
const { gatewayId } = await owner.api.gateways.add.mutate({ organisationId, name: 'Site' });

const visitor = new TestUser(server.url);
const outsider = await owner.colleague('Outsider');
await sql.query(`INSERT INTO "Organisation" (id, name) VALUES ('other', 'Other')`);
await sql.query(
  `UPDATE "Membership" SET "organisationId" = 'other', role = 'admin' WHERE "userId" = $1`,
  [await outsider.id()],
);
const someone = await (await owner.colleague('Someone')).withToken();
const members = {
  guest: await owner.colleague('Guest', 'guest'),
  viewer: await owner.colleague('Viewer', 'viewer'),
  engineer: await owner.colleague('Engineer', 'engineer'),
  commissioner: await owner.colleague('Commissioner', 'commissioner'),
  admin: owner,
};

/** What a call is given, unless its row says otherwise. */
const INPUT = {
  description: '',
  text: 'COB',
  zip,
  fileId: 'program',
  to: 'parking',
  asCopy: true,
  ...device,
  organisationId,
  buildId,
  name: 'Project',
  exampleId: 'parking',
  action: { type: 'run' },
  addresses: [],
  formerPaths: {},
  fileIds: [],
  linkId,
  url: link.url,
  ...{ templateId, kind: 'fupla', group: 'Air', comment: '', content: CONTENT },
  ...{ library: 'Other', note: '', source: SOURCE, typeId: definition.id, version: 1 },
  withdrawn: true,
  renames: [],
  symbolIds: [],
  ...{ periodMs: 1000, logId: crypto.randomUUID(), pens: [{ target: 'R 0' }] },
  ...{ since: 0, until: 1e13 },
  ...{ gatewayId, settings: { mode: 'simulation' }, programCrc: '0' },
  ...{ accepted: ['running'], direction: 'toFlash', memory },
  ...{ move: 'release', ranges: 'R0', values: [], overrideId: 'ended', ...override },
  address: { medium: 'R', number: 1 },
  from: 'parking',
  symbol: { file: 'Parking/Parking.src', name: 'CarIn' },
};

let count = 0;
const newName = () => ({ name: `Name ${++count}` });
const newAddress = () => ({ address: { medium: 'R', number: 100 + ++count } as const });
const newProject = () => owner.openParking();
const newTemplate = () => owner.api.templates.save.mutate({ ...template, ...newName() });
const newSite = () => owner.api.gateways.add.mutate({ organisationId, ...newName() });
const newOverride = () =>
  owner.api.safety.override.mutate({ ...device, buildId, ...override, ...newAddress() });

async function newMember() {
  const userId = `user-${++count}`;
  await sql.query(`INSERT INTO "User" (id, email, name) VALUES ($1, $1, $1)`, [userId]);
  await addMember(organisationId, userId, 'engineer');
  return { userId };
}

/** With the same members in the same roles, and a second admin. */
async function newOrganisation() {
  const id = `organisation-${++count}`;
  await sql.query(`INSERT INTO "Organisation" (id, name) VALUES ($1, $1)`, [id]);
  await addMember(id, (await newMember()).userId, 'admin');
  for (const role of MEMBER_ROLES) await addMember(id, await members[role].id(), role);
  return { organisationId: id };
}

function addMember(...values: [organisationId: string, userId: string, role: string]) {
  const columns = '("organisationId", "userId", role)';
  return sql.query(`INSERT INTO "Membership" ${columns} VALUES ($1, $2, $3)`, values);
}

/**
 * Every procedure, with the least that its caller must be, and what it needs beyond `INPUT`.
 * `edit` is an engineer in a project that is not read-only. `command` is an engineer in the
 * simulation, and a commissioner at a site. With `unfit`, an allowed call is told that the request
 * cannot be met, such as for want of a plant.
 */
const PROCEDURES = {
  'accounts.status': ['anyone'],
  'accounts.setUp': ['anyone'],
  'accounts.me': ['user'],
  'accounts.signOutEverywhere': ['user'],

  'organisations.create': ['user'],
  'organisations.rename': ['admin'],
  'organisations.members': ['viewer'],
  'organisations.setRole': ['admin', async () => ({ ...(await newMember()), role: 'viewer' })],
  'organisations.removeMember': ['admin', newMember],
  'organisations.leave': ['guest', newOrganisation],

  'roles.list': ['viewer'],
  'roles.inProject': ['viewer'],
  'roles.giveInProject': ['admin', async () => ({ ...(await newMember()), role: 'viewer' })],
  'roles.atSite': ['viewer'],
  'roles.giveAtSite': ['admin', async () => ({ ...(await newMember()), role: 'viewer' })],

  'passwords.change': ['user'],
  'passwords.reset': ['admin', newMember],
  'passwords.previewReset': ['anyone'],
  'passwords.finishReset': ['anyone'],

  'tokens.list': ['user'],
  'tokens.create': ['user'],
  'tokens.revoke': ['user'],

  'invitations.create': ['admin'],
  'invitations.list': ['admin'],
  'invitations.withdraw': ['admin', () => ({ invitationId: 'gone' })],
  'invitations.preview': ['anyone'],
  'invitations.join': ['anyone'],
  'invitations.accept': ['user'],

  'projects.list': ['guest'],
  'projects.bin': ['guest'],
  'projects.get': ['viewer'],
  'projects.open': ['viewer'],
  'projects.create': ['engineer'],
  'projects.describe': ['engineer'],
  'projects.moveToBin': ['edit', newProject],
  'projects.restoreFromBin': ['engineer'],
  'projects.examples': ['user'],
  'projects.copyExample': ['engineer'],

  'content.devices': ['viewer'],
  'content.copyDevice': ['edit', () => ({ from: device })],
  'content.transferFile': ['edit', newProject],
  'content.findBrokenIncludes': ['viewer'],
  'content.mendIncludes': ['edit'],

  'backups.make': ['viewer'],
  'backups.restoreProject': ['engineer'],
  'backups.restoreDevices': ['edit'],

  'search.text': ['viewer'],
  'rename.symbols': ['edit'],
  'rename.references': ['viewer'],
  'rename.cutOffByMove': ['viewer'],

  'builds.run': ['engineer'],
  'builds.addresses': ['viewer'],
  'builds.watchable': ['viewer'],
  'builds.diagram': ['viewer'],
  'builds.code': ['viewer'],
  'builds.statements': ['viewer'],
  'builds.fboxLines': ['viewer'],
  'builds.elementLines': ['viewer'],

  'tests.run': ['viewer'],
  'tests.symbols': ['viewer'],

  'online.clock': ['user'],
  'online.download': ['command'],
  'online.act': ['command'],
  'online.watch': ['viewer'],

  'logs.list': ['viewer'],
  'logs.start': ['engineer'],
  'logs.stop': ['engineer'],
  'logs.remove': ['engineer'],
  'logs.history': ['viewer'],
  'logs.asTest': ['viewer', 'unfit'],

  'onlineSettings.get': ['viewer'],
  'onlineSettings.set': ['command'],
  'onlineSettings.route': ['viewer'],
  'onlineSettings.watchRoute': ['viewer'],
  'onlineSettings.readProgram': ['viewer', 'unfit'],
  'onlineSettings.confirmProgram': ['command', 'unfit'],

  'gateways.list': ['guest'],
  'gateways.add': ['admin', newName],
  'gateways.rename': ['admin', newName],
  'gateways.newCode': ['admin'],
  'gateways.rotateKey': ['admin', 'unfit'],
  'gateways.revoke': ['admin'],
  'gateways.find': ['commissioner', 'unfit'],
  'gateways.remove': ['admin', newSite],

  'configurator.survey': ['viewer'],
  'configurator.history': ['viewer'],
  'configurator.setClock': ['command'],
  'configurator.readValues': ['viewer'],
  'configurator.writeValues': ['command'],

  'downloads.options': ['viewer'],
  'downloads.plan': ['viewer'],
  'downloads.start': ['command'],
  'downloads.file': ['viewer'],
  'downloads.flash': ['command'],
  'downloads.restoreSource': ['edit'],
  'downloads.uploadMemory': ['viewer'],
  'downloads.downloadMemory': ['command'],

  'safety.watch': ['viewer'],
  'safety.moveControl': ['command'],
  'safety.override': ['command', newAddress],
  'safety.retimeOverride': ['command', newOverride],
  'safety.audit': ['viewer'],

  'tools.list': ['viewer'],
  'tools.add': ['engineer'],
  'tools.change': ['engineer'],
  'tools.remove': ['engineer', () => ({ linkId: 'gone' })],

  'templates.list': ['viewer'],
  'templates.get': ['viewer'],
  'templates.save': ['engineer', newName],
  'templates.describe': ['engineer', newName],
  'templates.remove': ['engineer', newTemplate],

  'libraries.list': ['viewer'],
  'libraries.versions': ['viewer'],
  'libraries.source': ['viewer'],
  'libraries.check': ['engineer'],
  'libraries.publish': ['engineer', () => ({ library: newName().name })],
  'libraries.withdraw': ['engineer'],
};

const rows = Object.entries(PROCEDURES).map(([path, [needs, ...more]]) => ({
  path,
  needs,
  served: more.includes('unfit') ? 'UNPROCESSABLE_CONTENT' : 'allowed',
  prepare: more.find((each) => typeof each === 'function') ?? (() => ({})),
}));

/** The code of the refusal, or `allowed`. */
function call(user: TestUser, path: string, changes: object) {
  const { type } = appRouter._def.procedures[path]._def;
  const [area, name] = path.split('.');
  const procedure = user.api[area][name];
  const input = { ...INPUT, ...changes };
  return new Promise((resolve, reject) => {
    if (type === 'query') procedure.query(input).then(resolve, reject);
    else if (type === 'mutation') procedure.mutate(input).then(resolve, reject);
    else {
      const watch = procedure.subscribe(input, {
        onData: () => resolve(watch.unsubscribe()),
        onError: reject,
      });
    }
  }).then(
    () => 'allowed',
    (error) => error.data?.code ?? error.message,
  );
}

describe('every procedure', () => {
  it('is listed', () => {
    expect(Object.keys(appRouter._def.procedures).sort()).toEqual(Object.keys(PROCEDURES).sort());
  });

  it.each(rows.filter(({ needs }) => needs !== 'anyone'))(
    '$path needs: $needs',
    async ({ path, needs, served, prepare }) => {
      const answerTo = async (user: TestUser) => call(user, path, await prepare(user));
      if (appRouter._def.procedures[path]._def.type !== 'subscription')
        expect(await answerTo(visitor)).toBe('UNAUTHORIZED');
      if (needs === 'user') return expect(await answerTo(someone)).not.toBe('UNAUTHORIZED');
      expect(await answerTo(outsider)).toBe('NOT_FOUND');

      const least = needs === 'edit' || needs === 'command' ? 'engineer' : needs;
      for (const role of MEMBER_ROLES) {
        // Nobody is told of what is in none of their lists.
        const isHidden = role === 'guest' || path === 'projects.restoreFromBin';
        const refused = isHidden ? /^(FORBIDDEN|NOT_FOUND)$/ : 'FORBIDDEN';
        expect(await answerTo(members[role]), role).toMatch(
          isAtLeast(role, least) ? served : refused,
        );
      }
    },
  );

  it("refuses to copy a device out of another organisation's project", async () => {
    const own = await outsider.openParking();
    await expect(outsider.api.content.copyDevice.mutate({ ...own, from: device })).rejects.toThrow(
      'no such project',
    );
  });

  it("refuses another organisation's project and link, named beside one's own", async () => {
    const own = { organisationId: 'other', projectId: device.projectId, linkId, ...link };
    await expect(outsider.api.projects.restoreFromBin.mutate(own)).rejects.toThrow('no such');
    await expect(outsider.api.tools.change.mutate(own)).rejects.toThrow('no such');
  });

  it("refuses another organisation's template and FBox, named beside one's own", async () => {
    const { templates, libraries } = outsider.api;
    const kept = await owner.api.templates.save.mutate({ ...template, name: 'Kept' });
    const own = { ...INPUT, ...kept, organisationId: 'other' };
    const follows = { typeId: definition.id, version: 1 };
    await expect(templates.get.query(own)).rejects.toThrow('no such');
    await expect(templates.describe.mutate(own)).rejects.toThrow('no such');
    await expect(libraries.source.query(own)).rejects.toThrow('no such');
    await expect(libraries.withdraw.mutate(own)).rejects.toThrow('no such');
    await expect(libraries.publish.mutate({ ...own, follows })).rejects.toThrow('no such');
    await templates.remove.mutate(own);
    expect(await owner.api.templates.get.query({ organisationId, ...kept })).toEqual(CONTENT);
    expect(await templates.list.query(own)).toEqual([]);
    expect(await libraries.list.query(own)).toEqual([]);
    expect(await libraries.versions.query(own)).toEqual([]);
  });

  it("refuses another organisation's gateway, named beside one's own", async () => {
    const theirs = await owner.api.gateways.add.mutate({ organisationId, name: 'Theirs' });
    const own = { organisationId: 'other', gatewayId: theirs.gatewayId };
    await expect(outsider.api.gateways.newCode.mutate(own)).rejects.toThrow('no such gateway');
    await expect(outsider.api.gateways.find.mutate(own)).rejects.toThrow('no such gateway');
    const settings = { mode: 'virtual', gatewayId: theirs.gatewayId } as const;
    await expect(
      outsider.api.onlineSettings.set.mutate({ ...(await outsider.openParking()), settings }),
    ).rejects.toThrow('no such gateway');
  });

  it("refuses another project's build, even to a member of both", async () => {
    const other = await owner.openParking();
    await expect(owner.api.online.download.mutate({ ...other, buildId })).rejects.toThrow(
      'no such build',
    );
  });
});

describe('every route for files', () => {
  const project = `/api/projects/${device.projectId}`;
  const EMPTY = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';
  const backup = Buffer.from(zip, 'base64');

  it.each([
    ['POST', `${project}/attachments`, ''],
    ['GET', `${project}/attachments?hash=${EMPTY}`, undefined],
    ['GET', `${project}/backup`, undefined],
    ['POST', `${project}/restore`, backup],
    ['POST', `/api/organisations/${organisationId}/restore`, backup],
  ])('serves only members (%#)', async (method, path, body) => {
    const status = async ({ headers }: TestUser) =>
      (await fetch(server.url + path, { method, headers, body })).status;
    expect([await status(visitor), await status(outsider), await status(owner)]).toEqual([
      401, 404, 200,
    ]);
  });
});

describe('sockets', () => {
  const room = `/rooms/${device.projectId}/main/file-program`;

  it('open a room only to members', async () => {
    expect(await owner.socketStatus(room)).toBe(101);
    expect(await outsider.socketStatus(room)).toBe(404);
    expect(await visitor.socketStatus(room)).toBe(401);
    expect(await owner.socketStatus(`/rooms/${device.projectId}/main/other`)).toBe(404);
  });

  it('give live values only to someone who is signed in', async () => {
    expect(await visitor.socketStatus('/live')).toBe(401);
  });

  it("make only a member's browser a gateway", async () => {
    const path = `/gateway/browser?${new URLSearchParams({ ...device, target: 'usb://0001:0002/3' })}`;
    const statuses = [visitor, outsider, owner].map((user) => user.socketStatus(path));
    expect(await Promise.all(statuses)).toEqual([401, 404, 101]);
  });

  it('link a gateway only with its key', async () => {
    expect(await owner.socketStatus('/gateway')).toBe(401);
    expect(await visitor.socketStatus('/gateway', { authorization: 'Bearer ' })).toBe(401);
  });
});

describe("another site's page", () => {
  const origin = 'http://127.0.0.1:1';

  it('cannot use the cookie of someone who is signed in', async () => {
    expect(await owner.socketStatus('/live', { origin })).toBe(403);
    expect(await owner.socketStatus('/live', { origin: server.url })).toBe(101);
    const headers = { ...owner.headers, origin };
    expect((await fetch(`${server.url}/trpc/accounts.me`, { headers })).status).toBe(403);
  });

  it('cannot reach a private server under a name of its own', async () => {
    const status = await new Promise((resolve) => {
      const options = { headers: { host: 'other.example' } };
      get(`${server.url}/api/health`, options, (response) => resolve(response.resume().statusCode));
    });
    expect(status).toBe(403);
  });
});
