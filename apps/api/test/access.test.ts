import { get } from 'node:http';
import { describe, expect, it } from 'vitest';
import { appRouter } from '../src/router';
import { CONTENT, SOURCE } from './shared-parts';
import { startTestSite } from './test-site';
import { OWNER, PASSWORD, TestUser } from './test-user';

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
const override = { value: 1, forMs: 600_000, address: { medium: 'R', number: 0 } } as const;
const { overrideId } = await owner.api.safety.override.mutate({ ...device, buildId, ...override });
const { gatewayId } = await owner.api.gateways.add.mutate({ organisationId, name: 'Site' });
const spare = await owner.openParking();
const visitor = new TestUser(server.url);
const outsider = await memberOfAnotherOrganisation();

let joined = 0;

async function invite() {
  return (await owner.api.invitations.create.mutate({ organisationId })).token;
}

async function join(token: string, email = `joined${++joined}@example.com`) {
  const user = new TestUser(server.url);
  await user.api.invitations.join.mutate({ token, name: 'Engineer 2', email, password: PASSWORD });
  await user.signIn(email);
  return user;
}

async function memberOfAnotherOrganisation() {
  const user = await join(await invite(), 'outsider@example.com');
  const { id } = await user.api.accounts.me.query();
  await sql.query(`INSERT INTO "Organisation" (id, name) VALUES ('other', 'Other')`);
  await sql.query(
    `UPDATE "Membership" SET "organisationId" = 'other', role = 'admin' WHERE "userId" = $1`,
    [id],
  );
  return user;
}

describe('every procedure', () => {
  const OPEN = ['accounts.status', 'accounts.setUp', 'invitations.preview', 'invitations.join'];
  const FOR_ANY_USER = ['accounts.me', 'invitations.accept', 'projects.examples', 'online.clock'];
  /** A member gets past the check of access, and is told that there is no such plant. */
  const NEED_A_PLANT =
    /^(gateways\.(rotateKey|find)|onlineSettings\.(read|confirm)Program|logs\.asTest)$/;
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
    action: { type: 'stop' },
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
    ...{ move: 'take', ranges: 'R0', values: [], overrideId, ...override },
    address: { medium: 'R', number: 1 },
    symbol: { file: 'Parking/Parking.src', name: 'CarIn' },
  };

  /** The code of the refusal, or `allowed`. */
  function call(user: TestUser, path: string, type: string) {
    const [area, name] = path.split('.');
    const procedure = user.api[area][name];
    const input = { ...INPUT, from: name === 'copyDevice' ? device : 'parking' };
    if (path === 'templates.describe' || path === 'gateways.rename') input.name = 'Renamed';
    if (name === 'moveToBin') input.projectId = spare.projectId;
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
      (error) => error.data.code,
    );
  }

  // Taken from the router, so that a new procedure is held to this unless it is listed above.
  const procedures = Object.entries(appRouter._def.procedures)
    .map(([path, procedure]) => ({ path, type: procedure._def.type }))
    .filter(({ path }) => !OPEN.includes(path));

  it.each(procedures.filter(({ type }) => type !== 'subscription'))(
    '$path refuses someone who is not signed in',
    async ({ path, type }) => expect(await call(visitor, path, type)).toBe('UNAUTHORIZED'),
  );

  it.each(procedures.filter(({ path }) => !FOR_ANY_USER.includes(path)))(
    '$path refuses the admin of another organisation, and serves a member',
    async ({ path, type }) => {
      expect(await call(outsider, path, type)).toBe('NOT_FOUND');
      const served = NEED_A_PLANT.test(path) ? 'UNPROCESSABLE_CONTENT' : 'allowed';
      expect(await call(owner, path, type)).toBe(served);
    },
  );

  it("refuses to copy a device out of another organisation's project", async () => {
    const own = await outsider.openParking();
    await expect(outsider.api.content.copyDevice.mutate({ ...own, from: device })).rejects.toThrow(
      'no such project',
    );
  });

  it("refuses another organisation's project and link, named beside one's own", async () => {
    const own = { organisationId: 'other', projectId: spare.projectId, linkId, ...link };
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

describe('accounts', () => {
  it('have only one owner', async () => {
    const second = { ...OWNER, email: 'second@example.com', organisation: 'Second' };
    await expect(visitor.api.accounts.setUp.mutate(second)).rejects.toThrow('has an owner already');
  });

  it('sign in with the address in any letter case, and only with the right password', async () => {
    const user = new TestUser(server.url);
    expect(await user.signIn(OWNER.email, 'not the password')).toBe('credentials');
    await expect(user.api.accounts.me.query()).rejects.toThrow('Sign in first');
    expect(await user.signIn(` ${OWNER.email.toUpperCase()}`)).toBeNull();
    expect((await user.api.accounts.me.query()).name).toBe(OWNER.name);
  });

  it('pause after ten wrong passwords', async () => {
    const user = new TestUser(server.url);
    for (let n = 0; n < 10; n++)
      expect(await user.signIn('nobody@example.com')).toBe('credentials');
    expect(await user.signIn('nobody@example.com')).toBe('too-many-attempts');
  });

  it('say what is wrong with a form', async () => {
    const form = { token: await invite(), name: ' ', email: 'no', password: 'short' };
    await expect(visitor.api.invitations.join.mutate(form)).rejects.toThrow(
      'A name cannot be empty. Enter a valid e-mail address. Use at least 8 characters for the password.',
    );
  });
});

describe('an invitation', () => {
  it('admits one person, even if two use it at once', async () => {
    const token = await invite();
    const results = await Promise.allSettled([join(token), join(token)]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    await expect(visitor.api.invitations.preview.query({ token })).rejects.toThrow('has been used');
  });

  it('survives being tried by a member, or with an address that is taken', async () => {
    const token = await invite();
    await owner.api.invitations.accept.mutate({ token });
    await expect(join(token, OWNER.email)).rejects.toThrow('has an account already');
    const colleague = await join(token);
    expect(await colleague.organisationId()).toBe(organisationId);
    await expect(colleague.api.invitations.create.mutate({ organisationId })).rejects.toThrow(
      'Only an admin',
    );
  });

  it('expires', async () => {
    const token = await invite();
    await sql.query(`UPDATE "Invitation" SET "expiresAt" = now() - interval '1 second'`);
    await expect(join(token)).rejects.toThrow('has expired');
  });
});
