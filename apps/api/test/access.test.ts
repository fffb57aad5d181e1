import { once } from 'node:events';
import { get } from 'node:http';
import { gatewayMessageSchema, PACKAGE_PATH, PAIRING_PATH } from '@pcd/link';
import { isAtLeast, MEMBER_ROLES, ROLES } from '@pcd/model';
import { RoomMessage, roomMessage, saveMessage } from '@pcd/model/documents';
import * as encoding from 'lib0/encoding';
import { describe, expect, it } from 'vitest';
import * as sync from 'y-protocols/sync';
import * as Y from 'yjs';
import { FrontDoor } from '../src/http/front-door';
import { ROUTES } from '../src/http/requests';
import { SOCKET_PATHS } from '../src/http/sockets';
import { TRANSFER_ROUTES } from '../src/http/transfers';
import { appRouter } from '../src/router';
import { uploadImportedPlant } from './imported-plant';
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

const newBuild = async () => ({
  builds: [{ ...device, ...(await owner.api.builds.run.mutate(device)) }],
});

const withUnknownFBox = async () => ({
  ...(await uploadImportedPlant(owner)),
  ...{ macro: '_ACME_FROST', fbox: 'binary.move', matches: {} },
});

const firstVersion = () => owner.api.history.version.query({ ...device, number: 1 });

async function newThread() {
  const { threadId } = await someone.api.comments.start.mutate({ ...device, text: 'Why?' });
  const [{ comments }] = await owner.api.comments.list.query(device);
  return { threadId, commentId: comments[0].id };
}

let reviewed: object | undefined;
async function inDraft() {
  if (reviewed) return reviewed;
  const { draftId } = await someone.api.drafts.create.mutate({
    ...(await newProject()),
    ...newName(),
  });
  const review = { projectId: draftId, choices: {} };
  const { base, main, draft, merged } = await owner.api.drafts.preview.mutate(review);
  const seen = { base: base.outlineHash, main: main.outlineHash, draft: draft.outlineHash };
  return (reviewed = { ...review, main, draft, merged, seen, outlineHash: seen.draft });
}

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

  'history.catchUp': ['viewer'],
  'history.list': ['viewer'],
  'history.version': ['viewer', firstVersion],
  'history.name': ['engineer'],
  'history.outline': ['viewer', async () => ({ hash: (await firstVersion()).outlineHash })],
  'history.text': ['viewer', async () => ({ hash: (await firstVersion()).outlineHash })],
  'history.symbols': ['viewer', async () => ({ state: await firstVersion() })],
  'history.restore': [
    'edit',
    async () => ({ ...(await newProject()), number: 1, scope: { kind: 'project' } }),
  ],

  'history.repair': ['edit', 'unfit'],

  'drafts.list': ['viewer'],
  'drafts.create': ['engineer'],
  'drafts.discard': ['engineer', () => owner.api.drafts.create.mutate({ ...device, ...newName() })],
  'drafts.get': ['viewer', inDraft],
  'drafts.askForReview': ['engineer', inDraft],
  'drafts.reopen': ['engineer', inDraft],
  'drafts.approve': ['engineer', inDraft],
  'drafts.preview': ['viewer', inDraft],
  'drafts.check': ['viewer', inDraft],
  'drafts.merge': ['engineer', inDraft, 'unfit'],
  'drafts.update': ['edit', inDraft],

  'comments.list': ['viewer'],
  'comments.watch': ['viewer'],
  'comments.start': ['viewer'],
  'comments.reply': ['viewer', newThread],
  'comments.resolve': ['engineer', newThread],
  'comments.remove': ['admin', newThread],

  'backups.make': ['viewer'],
  'backups.restoreProject': ['engineer'],
  'backups.restoreDevices': ['edit'],

  'search.text': ['viewer'],
  'rename.symbols': ['edit'],
  'rename.references': ['viewer'],
  'rename.cutOffByMove': ['viewer'],

  'fboxes.unknown': ['viewer'],
  'fboxes.replace': ['edit', withUnknownFBox],

  'builds.run': ['engineer'],
  'builds.addresses': ['viewer'],
  'builds.watchable': ['viewer'],
  'builds.standIns': ['viewer'],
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

  'exports.guide': ['engineer', newBuild],
  'exports.pg5': ['engineer', newBuild],
  'exports.arrival': ['viewer'],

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

const TARGET = 'udp://127.0.0.1:5050/10';

async function deviceAtSite() {
  const led = await owner.openParking();
  const settings = { mode: 'target', gatewayId, target: TARGET } as const;
  await owner.api.onlineSettings.set.mutate({ ...led, settings });
  return { ...led, buildId: (await owner.api.builds.run.mutate(led)).buildId };
}

const atSite = await deviceAtSite();
// No procedure leads a draft there, so this is the last line of defence.
const draftAtSite = await deviceAtSite();
await sql.query('UPDATE "Project" SET "draftOfId" = $1 WHERE id = $2', [
  atSite.projectId,
  draftAtSite.projectId,
]);
const readOnly = await owner.openParking();
await sql.query('UPDATE "Project" SET "readOnly" = true WHERE id = $1', [readOnly.projectId]);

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

  it.each(rows.filter(({ needs }) => needs === 'edit'))(
    '$path refuses a project that is marked read-only',
    async ({ path }) => {
      expect(await call(owner, path, readOnly)).toBe('UNPROCESSABLE_CONTENT');
    },
  );

  it.each(rows.filter(({ needs }) => needs === 'command'))(
    '$path needs a commissioner at a site, and refuses a draft there',
    async ({ path }) => {
      const settings = { mode: 'target', gatewayId, target: TARGET };
      const answerTo = (role, device) => call(members[role], path, { ...device, settings });
      expect(await answerTo('engineer', atSite)).toBe('FORBIDDEN');
      expect(await answerTo('admin', draftAtSite)).toBe('FORBIDDEN');
      // The site's gateway is not connected.
      expect(await answerTo('commissioner', atSite)).toMatch(/^(allowed|UNPROCESSABLE_CONTENT)$/);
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

/** Tries the visitor, the outsider and each role, and expects them served from `needs` upward. */
async function expectStatuses(needs, served: number, statusFor: (user: TestUser) => unknown) {
  expect(await statusFor(visitor)).toBe(401);
  expect(await statusFor(outsider)).toBe(needs === 'user' ? served : 404);
  for (const role of MEMBER_ROLES) {
    const refused = role === 'guest' ? [403, 404] : [403];
    const isServed = needs === 'user' || isAtLeast(role, needs);
    expect(isServed ? [served] : refused, role).toContain(await statusFor(members[role]));
  }
}

describe('every route', () => {
  const EMPTY = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';
  const backup = Buffer.from(zip, 'base64');
  const stretch = 'deviceId=parking&fileId=watch&since=0&until=1';

  /** What a visitor is answered. They serve nothing by role. */
  const PLAIN = {
    '/api/health': 200,
    '/api/health/live': 200,
    '/api/health/ready': 200,
    '/metrics': 404,
    '/trpc/': 404,
    '/api/auth/': 400,
    [PAIRING_PATH]: 400,
    [PACKAGE_PATH]: 200,
  };
  /** The role, and the query or the body. */
  const FOR_FILES = {
    'POST projects attachments': ['engineer', ''],
    'GET projects attachments': ['viewer', `hash=${EMPTY}`],
    'GET projects backup': ['viewer', ''],
    'POST projects restore': ['engineer', backup],
    'POST projects contents': ['engineer', backup],
    'POST organisations restore': ['engineer', backup],
    'GET projects log': ['viewer', stretch, 422],
  };

  it('is listed', () => {
    const plain = [...Object.keys(ROUTES), ...new FrontDoor({}).ownRoutes.keys()];
    expect(plain.sort()).toEqual(Object.keys(PLAIN).sort());
    const forFiles = TRANSFER_ROUTES.map(({ method, area, name }) => `${method} ${area} ${name}`);
    expect(forFiles.sort()).toEqual(Object.keys(FOR_FILES).sort());
  });

  it.each(Object.entries(PLAIN))('%s answers everyone %i', async (path, status) => {
    for (const { headers } of [visitor, owner])
      expect((await fetch(server.url + path, { headers })).status).toBe(status);
  });

  it.each(Object.entries(FOR_FILES))('%s', async (route, [needs, content, served = 200]) => {
    const [method, area, name] = route.split(' ');
    const id = area === 'projects' ? device.projectId : organisationId;
    const [query, body] = method === 'GET' ? [content] : ['', content];
    const url = `${server.url}/api/${area}/${id}/${name}?${query}`;
    await expectStatuses(needs, served, async ({ headers }) => {
      const response = await fetch(url, { method, headers, body });
      return response.arrayBuffer().then(() => response.status);
    });
  });
});

describe('every socket', () => {
  const room = `/rooms/${device.projectId}/main/file-program`;
  const cable = (to: object) =>
    `/gateway/browser?${new URLSearchParams({ ...to, target: 'usb://0001:0002/3' })}`;

  const SOCKETS = {
    '/live': ['user', '/live'],
    '/rooms': ['viewer', room],
    '/gateway/browser': ['commissioner', cable(readOnly)],
    '/gateway': ['a gateway', '/gateway'],
  };

  it('is listed', () => expect([...SOCKET_PATHS].sort()).toEqual(Object.keys(SOCKETS).sort()));

  it.each(Object.entries(SOCKETS))('%s', async (_, [needs, path]) => {
    expect(await owner.socketStatus(path, { origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await owner.socketStatus(path, { origin: 'null' })).toBe(403);
    if (needs !== 'a gateway') return expectStatuses(needs, 101, (user) => user.socketStatus(path));
    for (const user of [visitor, someone, ...Object.values(members)])
      expect(await user.socketStatus(path)).toBe(401);
    expect(await visitor.socketStatus(path, { authorization: 'Bearer ' })).toBe(401);
  });

  it('refuses an unknown document, and a cable to a draft', async () => {
    expect(await owner.socketStatus(`/rooms/${device.projectId}/main/other`)).toBe(404);
    expect(await owner.socketStatus(cable(draftAtSite))).toBe(403);
  });

  it("lists a gateway's messages, which only those two sockets take", () => {
    const types = gatewayMessageSchema.options.map(({ shape }) => shape.type.value);
    expect(types).toEqual(['hello', 'result', 'reading', 'samples']);
  });

  it('holds a mutation on the live socket to its role', async () => {
    for (const role of ['viewer', 'engineer'] as const) {
      const socket = await members[role].openSocket('/live');
      const params = { path: 'builds.run', input: device };
      socket.send(JSON.stringify({ id: 1, method: 'mutation', params }));
      const [reply] = await once(socket, 'message');
      expect(JSON.parse(reply).error?.data.code).toBe(role === 'viewer' ? 'FORBIDDEN' : undefined);
    }
  });

  function edit(write: typeof sync.writeUpdate) {
    const doc = new Y.Doc();
    doc.getMap('trial').set(`${++count}`, 1);
    return roomMessage(RoomMessage.sync, (to) => write(to, Y.encodeStateAsUpdate(doc)));
  }
  const writeStep2 = (to, update) => {
    encoding.writeVarUint(to, sync.messageYjsSyncStep2);
    encoding.writeVarUint8Array(to, update);
  };

  /** Only the server sends `denied`. */
  const ROOM_MESSAGES = [
    [
      'sync',
      'viewer',
      () => roomMessage(RoomMessage.sync, (to) => sync.writeSyncStep1(to, new Y.Doc())),
    ],
    ['sync', 'engineer', () => edit(writeStep2)],
    ['sync', 'engineer', () => edit(sync.writeUpdate)],
    ['awareness', 'viewer', () => Uint8Array.of(RoomMessage.awareness, 1, 0)],
    ['queryAwareness', 'viewer', () => Uint8Array.of(RoomMessage.queryAwareness)],
    ['save', 'viewer', () => saveMessage(1)],
    ['denied', 'nobody', () => Uint8Array.of(RoomMessage.denied)],
  ] as const;

  it("lists a room's messages", () => {
    expect(new Set(ROOM_MESSAGES.map(([name]) => name))).toEqual(new Set(Object.keys(RoomMessage)));
  });

  it.each(ROOM_MESSAGES)('takes %s from: %s', async (_, needs, message) => {
    const revision = async () =>
      (await sql.query('SELECT revision FROM "Project" WHERE id = $1', [device.projectId])).rows[0]
        .revision;
    for (const role of ROLES) {
      const before = await revision();
      const socket = await members[role].openSocket(room);
      const outcome = new Promise((resolve) => {
        socket.on('close', () => resolve('closed'));
        socket.on('message', ([type]) => {
          if (type === RoomMessage.save) resolve('taken');
          if (type === RoomMessage.denied) resolve('denied');
        });
      });
      socket.send(message());
      socket.send(saveMessage(2));
      const refusal = needs === 'nobody' ? 'closed' : 'denied';
      const isTaken = needs !== 'nobody' && isAtLeast(role, needs);
      expect(await outcome, role).toBe(isTaken ? 'taken' : refusal);
      expect((await revision()) > before, role).toBe(isTaken && needs === 'engineer');
    }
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

  it('cannot run scripts in ours, whose own carry a nonce that is new each time', async () => {
    const nonces = new Set();
    for (const path of ['/sign-in', '/sign-in', '/no-such-page']) {
      const response = await fetch(server.url + path);
      const policy = response.headers.get('content-security-policy')!;
      const [, nonce] = /script-src 'self' 'nonce-([^']+)';/.exec(policy)!;
      const inline = (await response.text()).match(/<script(?![^>]* src=)[^>]*>/g)!;
      expect(inline.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
      nonces.add(nonce);
    }
    expect(nonces.size).toBe(3);
  });

  it('cannot reach a private server under a name of its own', async () => {
    const status = await new Promise((resolve) => {
      const options = { headers: { host: 'other.example' } };
      get(`${server.url}/api/health`, options, (response) => resolve(response.resume().statusCode));
    });
    expect(status).toBe(403);
  });
});
