import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_LOGS_OF_GATEWAY } from '@pcd/link';
import { describe, expect, it } from 'vitest';
import { startTestSite } from './test-site';
import { PASSWORD, TestUser } from './test-user';

const { server, sql, owner } = await startTestSite();
const { organisations, roles, gateways, invitations, onlineSettings } = owner.api;
const organisationId = await owner.organisationId();
const TARGET = 'udp://127.0.0.1:5050/10';

let count = 0;

async function member(role) {
  const user = await owner.colleague(`Engineer ${10 + ++count}`, role);
  return Object.assign(user, { key: { organisationId, userId: await user.id() } });
}

async function deviceAtNewSite() {
  const { gatewayId } = await gateways.add.mutate({ organisationId, name: `Site ${++count}` });
  const device = await owner.openParking();
  const settings = { mode: 'target', gatewayId, target: TARGET } as const;
  await onlineSettings.set.mutate({ ...device, settings });
  return { device, gatewayId, settings };
}

const take = ({ api }: TestUser, device) =>
  api.safety.moveControl.mutate({ ...device, move: 'take' });
const holds = async ({ key }) =>
  (await sql.query('SELECT FROM "Control" WHERE "holderId" = $1', [key.userId])).rowCount;

describe('a contractor', async () => {
  const [own, other] = [await deviceAtNewSite(), await deviceAtNewSite()];
  const { projectId } = own.device;
  const invitation = { organisationId, projectId, role: 'guest', projectRole: 'commissioner' };
  const { token } = await invitations.create.mutate(invitation);
  const contractor = new TestUser(server.url);
  const email = 'contractor@example.com';
  await contractor.api.invitations.join.mutate({ token, name: 'C', email, password: PASSWORD });
  await contractor.signIn(email);
  const { api } = contractor;

  it('sees one project, its site and its people, and nothing else', async () => {
    const otherGuest = await member('guest');
    expect(await api.projects.list.query({ organisationId })).toMatchObject([{ id: projectId }]);
    expect(await api.gateways.list.query({ organisationId })).toMatchObject([
      { id: own.gatewayId },
    ]);
    const people = await api.roles.inProject.query({ projectId });
    expect(people.map(({ id }) => id)).not.toContain(otherGuest.key.userId);
    await expect(api.projects.open.query(other.device)).rejects.toThrow('no such project');
    await expect(api.content.copyDevice.mutate({ projectId, from: other.device })).rejects.toThrow(
      'no such project',
    );
    await expect(api.organisations.create.mutate({ name: 'Mine' })).rejects.toThrow(
      'Only a member',
    );
  });

  it('commands the controller that the device was given, and can choose no other', async () => {
    const lead = (settings) => api.onlineSettings.set.mutate({ ...own.device, settings });
    await expect(lead(other.settings)).rejects.toThrow('no such gateway');
    await expect(lead({ ...own.settings, target: `${TARGET}1` })).rejects.toThrow(
      'no such gateway',
    );
    await lead({ mode: 'simulation' });
    expect(await lead(own.settings)).toMatchObject({ mayCommand: true });
    await take(contractor, own.device);
  });

  it("has the same role in the project's drafts, which stay in the simulation", async () => {
    const draft = await owner.openParking();
    await sql.query('UPDATE "Project" SET "draftOfId" = $1 WHERE id = $2', [
      projectId,
      draft.projectId,
    ]);
    expect((await api.projects.open.query(draft)).me.role).toBe('commissioner');
    expect(await api.projects.list.query({ organisationId })).toHaveLength(1);
    await expect(onlineSettings.set.mutate({ ...draft, settings: own.settings })).rejects.toThrow(
      'A draft runs only in the simulation',
    );
  });
});

describe('a role at one place', () => {
  it('lets an engineer command one site, and keeps a commissioner from another', async () => {
    const { device, gatewayId } = await deviceAtNewSite();
    const [engineer, commissioner] = [await member('engineer'), await member('commissioner')];
    await expect(take(engineer, device)).rejects.toThrow(
      /Only a commissioner.*an engineer at Site/,
    );
    expect(await engineer.api.onlineSettings.route.query(device)).toMatchObject({
      mayCommand: false,
    });

    await roles.giveAtSite.mutate({ ...commissioner.key, gatewayId, role: 'viewer' });
    await roles.giveAtSite.mutate({ ...engineer.key, gatewayId, role: 'commissioner' });
    await expect(take(commissioner, device)).rejects.toThrow('You are a viewer at Site');
    await take(engineer, device);
  });

  it('lowers anyone but an admin of the organisation, and goes with the membership', async () => {
    const device = await owner.openParking();
    const user = await member('engineer');
    const roleNow = async () => (await user.api.projects.open.query(device)).me.role;
    await roles.giveInProject.mutate({ ...device, ...user.key, role: 'viewer' });
    expect(await roleNow()).toBe('viewer');
    await organisations.setRole.mutate({ ...user.key, role: 'admin' });
    expect(await roleNow()).toBe('admin');

    await organisations.removeMember.mutate(user.key);
    await user.api.invitations.accept.mutate(
      await invitations.create.mutate({ organisationId, role: 'engineer' }),
    );
    expect(await roleNow()).toBe('engineer');
  });
});

describe('a change of role', () => {
  it('closes the sockets that it concerns, and frees the control that it ends', async () => {
    const [lost, kept] = [await deviceAtNewSite(), await deviceAtNewSite()];
    const user = await member('commissioner');
    for (const { device } of [lost, kept]) await take(user, device);
    const [lostRoom, keptRoom] = await Promise.all(
      [lost, kept].map(({ device }) => user.openSocket(`/rooms/${device.projectId}/main/tree`)),
    );
    const closed = [lostRoom, await user.openSocket('/live')].map((each) => once(each, 'close'));

    await roles.giveInProject.mutate({ ...lost.device, ...user.key, role: 'viewer' });
    expect((await Promise.all(closed)).map(([code]) => code)).toEqual([1008, 1008]);
    expect(await holds(user)).toBe(1);
    expect((await owner.api.safety.audit.query(lost.device)).entries[0].summary).toMatch(
      /^Release Engineer \d+'s control/,
    );
    expect(keptRoom.readyState).toBe(keptRoom.OPEN);

    const gone = once(keptRoom, 'close');
    await organisations.removeMember.mutate(user.key);
    await gone;
    expect(await holds(user)).toBe(0);
    expect(await user.socketStatus(`/rooms/${kept.device.projectId}/main/tree`)).toBe(404);
  });

  it('keeps the last admin, even if two step down at once', async () => {
    const [first, second] = [await member('engineer'), await member('engineer')];
    const own = await first.api.organisations.create.mutate({ name: 'Second office' });
    await expect(first.api.organisations.leave.mutate(own)).rejects.toThrow('needs an admin');
    const link = await first.api.invitations.create.mutate({ ...own, role: 'admin' });
    await second.api.invitations.accept.mutate(link);
    expect((await second.api.accounts.me.query()).organisations).toMatchObject([
      { role: 'engineer' },
      { name: 'Second office', role: 'admin', seat: 1 },
    ]);

    const results = await Promise.allSettled(
      [first, second].map(({ api, key }) =>
        api.organisations.setRole.mutate({ ...key, ...own, role: 'viewer' }),
      ),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  it('withdraws the links that a former admin has made', async () => {
    const [admin, other] = [await member('admin'), await member('viewer')];
    const invitation = await admin.api.invitations.create.mutate({ organisationId, role: 'admin' });
    const reset = await admin.api.passwords.reset.mutate(other.key);
    await organisations.removeMember.mutate(admin.key);
    await expect(admin.api.invitations.accept.mutate(invitation)).rejects.toThrow('has been used');
    await expect(admin.api.passwords.previewReset.query(reset)).rejects.toThrow('has been used');
  });
});

describe('two organisations in one simulation', async () => {
  const neighbour = await member('engineer');
  const theirs = await neighbour.api.organisations.create.mutate({ name: 'Neighbour' });
  await neighbour.api.organisations.leave.mutate({ organisationId });
  const [mine, other] = [await owner.openParking(), await neighbour.openParking()];
  const simulate = async ({ api }: TestUser, device) =>
    api.online.download.mutate({ ...device, ...(await api.builds.run.mutate(device)) });

  it('have separate virtual PCDs for the same program, each in its own share', async () => {
    await simulate(owner, mine);
    await simulate(neighbour, other);
    const values = [{ address: { medium: 'R', number: 99 }, value: 7 }];
    await owner.api.configurator.writeValues.mutate({ ...mine, values });
    expect(
      await neighbour.api.configurator.readValues.mutate({ ...other, ranges: 'R99' }),
    ).toMatchObject([{ value: 0 }]);

    const { key } = await neighbour.api.onlineSettings.route.query(other);
    const file = join(server.data, 'gateway', 'virtual', key, 'owner.json');
    expect(JSON.parse(readFileSync(file, 'utf8')).owner).toBe(theirs.organisationId);
  });

  it('leave each other room for logs', async () => {
    const crowded = await owner.openParking();
    await sql.query(
      `INSERT INTO "ValueLog" (id, "projectId", "deviceId", "fileId", "gatewayId", "controllerKey",
         controller, addresses, "periodMs", "authorName")
       SELECT gen_random_uuid(), $1, 'parking', n, 'local', 'k', '{"kind":"virtual","id":"k"}', '{}', 60000, ''
       FROM generate_series(1, $2) n`,
      [crowded.projectId, 0.8 * MAX_LOGS_OF_GATEWAY],
    );
    const log = { fileId: 'watch', addresses: [], periodMs: 1000, buildId: null };
    await expect(owner.api.logs.start.mutate({ ...mine, ...log })).rejects.toThrow('its share');
    await neighbour.api.logs.start.mutate({ ...other, ...log });
  });
});
