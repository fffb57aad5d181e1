import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { GIVEN_AT_HEADER, parseAddress, type Reading } from '@pcd/link';
import { moveToBin, TREE_DOCUMENT } from '@pcd/model/documents';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { scratchFolder, startGateway } from '../../gateway-agent/test/link-server';
import { realPcdOnUdp } from '../../gateway-agent/test/real-pcd';
import { startTestSite } from './test-site';
import { TestUser } from './test-user';

const { server, sql, owner } = await startTestSite();
const { gateways, online, onlineSettings, builds, safety } = owner.api;
const organisationId = await owner.organisationId();
const colleague = await owner.colleague();
const SOON = { timeout: 20_000 };

type Device = Awaited<ReturnType<typeof owner.openParking>>;

let added = 0;

async function addGateway() {
  const name = `Site ${++added}`;
  const { gatewayId, code } = await gateways.add.mutate({ organisationId, name });
  const ids = { organisationId, gatewayId };
  const data = scratchFolder();
  const row = async () => (await gateways.list.query(ids)).find(({ id }) => id === gatewayId)!;
  return {
    ...{ name, ids, gatewayId, code, data, row },
    key: () => JSON.parse(readFileSync(join(data, 'pairing.json'), 'utf8')).key as string,
    pair: (typed = code) =>
      startGateway(['pair', '--server', server.url, '--data', data, typed], '').ended,
    async start() {
      await expect.poll(row, SOON).toMatchObject({ isConnected: false });
      const agent = startGateway(['--data', data], '');
      await expect.poll(row, SOON).toMatchObject({ isConnected: true });
      return agent;
    },
  };
}

async function connectedSite(...controllers: object[]) {
  const site = await addGateway();
  await site.pair();
  writeFileSync(join(site.data, 'settings.yaml'), JSON.stringify({ controllers }));
  return { ...site, agent: await site.start() };
}

function statusWith(key: string) {
  return new TestUser(server.url).socketStatus('/gateway', { authorization: `Bearer ${key}` });
}

function watch(device: Device) {
  let newest: Reading | undefined;
  const subscription = online.watch.subscribe(
    { ...device, addresses: [parseAddress('R 7')!] },
    { onData: (reading) => (newest = reading) },
  );
  onTestFinished(() => subscription.unsubscribe());
  return () => newest;
}

async function simulate(device: Device) {
  const buildId = (await builds.run.mutate(device)).buildId!;
  await online.download.mutate({ ...device, buildId });
  return buildId;
}

describe('pairing', () => {
  it('takes a code once, however it is typed, and leaves only hashes on the server', async () => {
    const site = await addGateway();
    expect(await site.pair(site.code.toLowerCase().replaceAll('-', ' '))).toEqual({
      status: 0,
      stderr: '',
    });
    expect(await site.pair()).toEqual({ status: 1, stderr: expect.stringContaining('been used') });
    await site.start();
    expect(await site.row()).toMatchObject({
      hasOpenCode: false,
      profile: { software: expect.any(String), hostsVirtual: true, controllers: [] },
    });
    const { rows } = await sql.query(`SELECT * FROM "SiteGateway", "GatewayKey"`);
    expect(JSON.stringify(rows)).not.toContain(site.key());
    if (process.platform !== 'win32')
      expect(statSync(join(site.data, 'pairing.json')).mode & 0o077).toBe(0);
  });

  it('refuses a code that has expired', async () => {
    const site = await addGateway();
    await sql.query(`UPDATE "SiteGateway" SET "codeExpiresAt" = now() - interval '1 second'`);
    expect((await site.pair()).stderr).toContain('has expired');
  });

  it('is for admins, and gives each gateway a name of its own', async () => {
    const { ids, name } = await addGateway();
    const theirs = colleague.api.gateways;
    await expect(theirs.add.mutate({ organisationId, name: 'New' })).rejects.toThrow('an admin');
    for (const change of [theirs.newCode, theirs.rotateKey, theirs.revoke, theirs.remove])
      await expect(change.mutate(ids)).rejects.toThrow('Only an admin');
    await expect(gateways.add.mutate({ organisationId, name })).rejects.toThrow('has this name');
  });

  it('works with the package that the server offers, installed by npm', async () => {
    const { code, data, row } = await addGateway();
    const tarball = await fetch(`${server.url}/gateway/pcd-gateway.tgz`);
    const bytes = Buffer.from(await tarball.arrayBuffer());
    expect(bytes.length).toBeLessThan(2 ** 20);
    writeFileSync(join(data, 'gateway.tgz'), bytes);
    writeFileSync(join(data, 'package.json'), '{}');

    const npm = (args: string) => promisify(execFile)(`npm ${args}`, { cwd: data, shell: true });
    await npm('install --offline --omit=optional --no-audit --no-fund --cache cache ./gateway.tgz');
    await npm(`exec --no -- pcd-gateway pair --data state --server ${server.url} ${code}`);
    const program = join(data, 'node_modules', 'pcd-gateway', 'pcd-gateway.js');
    const agent = execFile(process.execPath, [program, '--data', join(data, 'state')]);
    const exited = once(agent, 'exit');
    onTestFinished(async () => void (agent.kill() && (await exited)));
    await expect.poll(row, SOON).toMatchObject({ isConnected: true });
  });
});

describe('a key', () => {
  it('is rotated without an outage, and revoked for good', async () => {
    const site = await connectedSite();
    const first = site.key();
    await gateways.rotateKey.mutate(site.ids);
    expect((await site.row()).isConnected).toBe(true);
    expect([await statusWith(first), await statusWith(site.key())]).toEqual([401, 101]);

    await gateways.revoke.mutate(site.ids);
    expect(await site.agent.ended).toEqual({
      status: 1,
      stderr: 'The server refuses this gateway: Its key was revoked.\n',
    });
    expect(await site.row()).toMatchObject({ isConnected: false, keyMadeAt: null });
    expect(await startGateway(['--data', site.data], '').ended).toEqual({
      status: 1,
      stderr: expect.stringContaining('must be paired again'),
    });

    await site.pair((await gateways.newCode.mutate(site.ids)).code);
    await site.start();
  });

  it('holds, old or new, when the line drops half way through a rotation', async () => {
    const site = await addGateway();
    await site.pair();
    const old = site.key();
    const socket = new WebSocket(`${server.url.replace('http', 'ws')}/gateway`, {
      headers: { authorization: `Bearer ${old}` },
    });
    await once(socket, 'open');
    const profile = { software: '0', hostsVirtual: false, controllers: [] };
    socket.send(JSON.stringify({ type: 'hello', version: 1, profile }));
    await expect.poll(site.row, SOON).toMatchObject({ isConnected: true });

    let next = '';
    socket.on('message', (data) => {
      next ||= JSON.parse(String(data)).request?.key ?? '';
      if (next) socket.terminate();
    });
    await expect(gateways.rotateKey.mutate(site.ids)).rejects.toThrow('went away');
    expect([await statusWith(old), await statusWith(next), await statusWith(old)]).toEqual([
      101, 101, 401,
    ]);
  });
});

describe('online settings', () => {
  it('lead a running watch from simulation to a plant, and back when the gateway goes', async () => {
    const { state, line, target } = await realPcdOnUdp();
    state.registers[7] = 77;
    const { ids, gatewayId, name } = await connectedSite({ target: `${line}/*`, write: true });
    const device = await owner.openParking();
    const buildId = await simulate(device);
    const simulation = await onlineSettings.route.query(device);
    const reading = watch(device);
    await expect.poll(reading, SOON).toMatchObject({ buildId });

    expect((await gateways.find.mutate(ids)).found).toMatchObject([{ target }]);
    const settings = { mode: 'target', gatewayId, target: ` ${target.toUpperCase()}/` } as const;
    const plant = await onlineSettings.set.mutate({ ...device, settings });
    expect(plant).toMatchObject({ site: name, target });
    await expect.poll(reading, SOON).toMatchObject({ buildId: null, values: { 'R 7': 77 } });

    const stop = { ...device, action: { type: 'stop' } } as const;
    await expect(online.act.mutate({ ...stop, routeKey: simulation.key })).rejects.toThrow(
      'have just changed',
    );
    expect(state.status).toBe('run');
    await online.act.mutate({ ...stop, routeKey: plant.key });
    expect(state.status).toBe('stop');
    expect((await safety.audit.query(device)).entries.slice(0, 3)).toMatchObject([
      { summary: 'Stop', site: name },
      { summary: 'Take control' },
      { summary: `Set online settings to ${target} at ${name}` },
    ]);
    await expect(
      colleague.api.onlineSettings.set.mutate({ ...device, settings: { mode: 'simulation' } }),
    ).rejects.toThrow('has control');

    await gateways.remove.mutate(ids);
    await expect.poll(reading, SOON).toMatchObject({ buildId, status: 'run' });
  });

  it('say what is wrong with a target', async () => {
    const { gatewayId } = await addGateway();
    const settings = { mode: 'target', gatewayId, target: 'udp://127.0.0.1/300' } as const;
    await expect(
      onlineSettings.set.mutate({ ...(await owner.openParking()), settings }),
    ).rejects.toThrow('Stations go from 0 to 254.');
  });

  it("know a real controller's build once an engineer has confirmed it", async () => {
    const { state, target } = await realPcdOnUdp();
    const site = await connectedSite({ target });
    const device = await owner.openParking();
    const buildId = (await builds.run.mutate(device)).buildId!;
    const settings = { mode: 'target', gatewayId: site.gatewayId, target } as const;
    await onlineSettings.set.mutate({ ...device, settings });
    await expect(onlineSettings.readProgram.mutate(device)).rejects.toThrow('names no build');

    const { entries } = await builds.addresses.query(device);
    const register = entries.find(({ key }) => key === '$build-id')!.address;
    state.registers[register] = parseInt(buildId.slice(0, 8), 16);
    state.status = 'stop';
    await expect(onlineSettings.readProgram.mutate(device)).rejects.toThrow('must be in run');
    state.status = 'run';
    const claim = await onlineSettings.readProgram.mutate(device);
    expect(claim).toMatchObject({ buildId, programName: 'Boiler', programCrc: '1A2B3C4D' });
    const reading = watch(device);
    await expect.poll(reading, SOON).toMatchObject({ status: 'run', buildId: null });

    await expect(
      onlineSettings.confirmProgram.mutate({ ...device, buildId, programCrc: 'other' }),
    ).rejects.toThrow('changed meanwhile');
    await onlineSettings.confirmProgram.mutate({ ...device, ...claim });
    await expect.poll(reading, SOON).toMatchObject({ buildId });
  });
});

it("keeps a site's virtual PCDs over a restart, but not those of what is deleted", async () => {
  const site = await connectedSite();
  const [kept, binned, deleted] = [
    await owner.openParking(),
    await owner.openParking(),
    await owner.openParking(),
  ];
  let buildId = '';
  for (const device of [kept, binned, deleted]) {
    const settings = { mode: 'virtual', gatewayId: site.gatewayId } as const;
    expect(await onlineSettings.set.mutate({ ...device, settings })).toMatchObject({ site: null });
    buildId = await simulate(device);
  }
  await owner.api.projects.moveToBin.mutate(binned);
  const tree = await owner.edit(deleted.projectId, TREE_DOCUMENT);
  moveToBin(tree.doc, 'devices', deleted.deviceId, new Date());
  await tree.saved();

  site.agent.child.disconnect();
  await site.agent.ended;
  await site.start();
  await expect.poll(() => readdirSync(join(site.data, 'virtual')), SOON).toHaveLength(1);
  await expect.poll(watch(kept), SOON).toMatchObject({ status: 'run', buildId });
});

it.skipIf(process.platform === 'win32')(
  'shows the audit trail while a gateway is stalled, and does not download once it is back',
  async () => {
    const { gatewayId, agent, row } = await connectedSite();
    const device = await owner.openParking();
    await onlineSettings.set.mutate({ ...device, settings: { mode: 'virtual', gatewayId } });
    const build = { ...device, buildId: await simulate(device) };
    const address = parseAddress('R 7')!;
    await safety.override.mutate({ ...build, address, value: 1, forMs: 600_000 });

    agent.child.kill('SIGSTOP');
    onTestFinished(() => void agent.child.kill('SIGCONT'));
    const download = fetch(`${server.url}/trpc/downloads.start`, {
      method: 'POST',
      headers: {
        ...owner.headers,
        'content-type': 'application/json',
        // Its time is up before the audit trail has stopped waiting for the gateway.
        [GIVEN_AT_HEADER]: `${Date.now() - 7000}`,
      },
      body: JSON.stringify({ ...build, options: { changedBlocks: true }, accepted: ['running'] }),
    });
    expect((await safety.audit.query(device)).entries[0]!.summary).toBe('Override for 10 min');
    expect(await row()).toMatchObject({ isConnected: true });
    agent.child.kill('SIGCONT');
    expect(await (await download).text()).toContain('took too long on its way');
  },
);

it('pauses pairing after ten wrong codes', async () => {
  const { code } = await addGateway();
  const post = (body: string) => fetch(`${server.url}/gateway/pair`, { method: 'POST', body });
  expect((await post('not JSON')).status).toBe(400);
  for (let n = 0; n < 10; n++) await post('{"code": "WRONG"}');
  expect((await post(JSON.stringify({ code }))).status).toBe(429);
});
