import type { Action, Reading } from '@pcd/link';
import { type Address, formatAddress, parseAddress } from '@pcd/model';
import { describe, expect, it, onTestFinished } from 'vitest';
import { uploadAirHandler } from './air-handler';
import { startTestSite } from './test-site';

const { owner } = await startTestSite();
const { builds, online, projects } = owner.api;
const SOON = { timeout: 10_000 };

type Device = Awaited<ReturnType<typeof owner.openParking>>;

async function build(device: Device) {
  const { buildId } = await builds.run.mutate(device);
  const values = await builds.watchable.query({ ...device, buildId: buildId! });
  const addresses = Object.fromEntries(
    values.map(({ name, address }) => [name, formatAddress(address)]),
  );
  return { buildId: buildId!, addresses };
}

function watch(device: Device, addresses: string[]) {
  let newest: Reading | undefined;
  const subscription = online.watch.subscribe(
    { ...device, addresses: addresses.map((address) => parseAddress(address)!) },
    { onData: (reading) => (newest = reading) },
  );
  onTestFinished(() => subscription.unsubscribe());
  return () => newest;
}

describe('a build on the server', () => {
  it('reads the saved edits, and places an error in them', async () => {
    const device = await owner.openParking();
    const { text, saved } = await owner.edit(device.projectId);
    text.insert(text.toString().indexOf('ECOB'), 'OUT Nowhere\n');
    await saved();

    expect(await builds.run.mutate(device)).toMatchObject({
      buildId: null,
      revision: 2,
      diagnostics: [{ severity: 'error', file: 'Parking/Parking.src', line: 35 }],
    });
  });

  it('gives the same sources the same build id, in any project and at the same time', async () => {
    const [one, other] = [await owner.openParking(), await owner.openParking()];
    const reports = await Promise.all([one, one, other].map((device) => builds.run.mutate(device)));
    expect(new Set(reports.map(({ buildId }) => buildId)).size).toBe(1);
    expect(reports[0]).toMatchObject({
      buildId: expect.stringMatching(/^[\da-f]{64}$/),
      diagnostics: [],
    });
  });

  it('leaves dynamic addresses where they are', async () => {
    const device = await owner.openParking();
    const { text, saved } = await owner.edit(device.projectId);
    text.insert(0, 'Early EQU F\n');
    await saved();
    const first = await build(device);
    text.insert(0, 'Earlier EQU F\n');
    await saved();
    const second = await build(device);

    expect(second.addresses).toEqual({ ...first.addresses, Earlier: expect.any(String) });
    expect(Object.values(first.addresses)).not.toContain(second.addresses['Earlier']);
  });

  it('succeeds on a new project', async () => {
    const organisationId = await owner.organisationId();
    const { projectId } = await projects.create.mutate({ organisationId, name: 'New' });
    const [deviceId] = (await owner.edit(projectId, 'tree')).doc.getMap('devices').keys();
    expect(await builds.run.mutate({ projectId, deviceId: deviceId! })).toMatchObject({
      buildId: expect.any(String),
      diagnostics: [],
    });
  });
});

describe('a virtual PCD behind the gateway', () => {
  it('runs what is downloaded, and shows each viewer the values that they asked for', async () => {
    const device = await owner.openParking();
    const { buildId, addresses } = await build(device);
    const counter = watch(device, [addresses['FreeSpaces']!]);
    const lamp = watch(device, ['O 32']);
    await expect.poll(lamp, SOON).toMatchObject({ buildId: null });

    await online.download.mutate({ ...device, buildId });
    await expect
      .poll(counter, SOON)
      .toMatchObject({ status: 'run', buildId, values: { [addresses['FreeSpaces']!]: 8 } });

    const pulse = () => online.act.mutate({ ...device, action: { type: 'pulseInput', input: 0 } });
    await Promise.all(Array.from({ length: 7 }, pulse));
    await expect.poll(() => counter()?.values, SOON).toEqual({ [addresses['FreeSpaces']!]: 1 });
    expect(lamp()?.values).toEqual({ 'O 32': 0 });
    await pulse();
    await expect.poll(() => lamp()?.values, SOON).toEqual({ 'O 32': 1 });
  });

  it('belongs to one project', async () => {
    const [one, other] = [await owner.openParking(), await owner.openParking()];
    await online.download.mutate({ ...one, buildId: (await build(one)).buildId });
    await expect.poll(watch(other, []), SOON).toMatchObject({ buildId: null });
  });

  it('exists only for a device of the project', async () => {
    const device = { ...(await owner.openParking()), deviceId: 'other' };
    await expect(online.act.mutate({ ...device, action: { type: 'run' } })).rejects.toThrow(
      'no such device',
    );
  });
});

describe('a diagram online', () => {
  async function running() {
    const projectId = await uploadAirHandler(owner);
    const { doc } = await owner.edit(projectId, 'tree');
    const [deviceId, fileId] = ['devices', 'files'].map((map) => [...doc.getMap(map).keys()][0]!);
    const device = { projectId, deviceId: deviceId! };
    const { buildId, diagnostics } = await builds.run.mutate(device);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const key = { ...device, buildId: buildId! };
    await online.download.mutate(key);
    return { device, fileId: fileId!, key };
  }

  it('has the signals of its build, and takes writes only for that build', async () => {
    const { device, fileId, key } = await running();
    const { signals } = (await builds.diagram.query({ ...key, fileId }))!;
    expect(signals).toMatchObject({ time: 450, temp: parseAddress('R 100') });
    const wanted = signals['heater.wanted'] as Address;
    const reading = watch(device, ['R 101']);
    await expect.poll(() => reading()?.values, SOON).toEqual({ 'R 101': 430 });

    const write = (address: Address, value: number, forBuild: string) =>
      online.act.mutate({ ...device, action: { type: 'write', address, value }, forBuild });
    await expect(write(parseAddress('R 100')!, 7, 'another')).rejects.toThrow(
      'does not have the build',
    );
    await write(wanted, 300, key.buildId);
    await expect.poll(() => reading()?.values, SOON).toEqual({ 'R 101': 600 });
    expect(await builds.diagram.query({ ...key, fileId: 'other' })).toBeNull();
  });

  it("steps from FBox to FBox, with each one's connectors and without its start code", async () => {
    const { device, key } = await running();
    const fboxes = await builds.fboxLines.query(key);
    const reading = watch(device, ['R 101']);
    const act = (action: Action) => online.act.mutate({ ...device, action });
    const standing = () => fboxes.find(({ first }) => first === reading()?.nextLine)?.itemId;

    await act({ type: 'restart', start: 'cold' });
    await act({ type: 'runTo', lines: [fboxes.find(({ itemId }) => itemId === 'heater')!.first] });
    await expect.poll(standing, SOON).toBe('heater');
    await act({ type: 'write', address: parseAddress('R 100')!, value: 200 });
    for (const next of ['double', 'and', 'delay', 'heater']) {
      await act({ type: 'runTo', lines: fboxes.map(({ first }) => first) });
      await expect.poll(standing, SOON).toBe(next);
      expect(reading()).toMatchObject({ status: 'stop', values: { 'R 101': 30 } });
    }
    const inOrder = fboxes.every(
      ({ last }, index) => last < (fboxes[index + 1]?.first ?? Infinity),
    );
    expect(inOrder).toBe(true);
  });
});
