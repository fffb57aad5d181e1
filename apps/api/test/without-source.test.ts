import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress, type Reading } from '@pcd/link';
import { packBackup } from '@pcd/model/backup';
import { importPg5 } from '@pcd/pg5/project';
import { expect, it, onTestFinished } from 'vitest';
import { mapText } from '../../../packages/pg5/test/map-text';
import { scratchFolder, startGateway } from '../../gateway-agent/test/link-server';
import { realPcdOnUdp } from '../../gateway-agent/test/real-pcd';
import { startTestSite } from './test-site';

const { server, owner } = await startTestSite();
const { backups, builds, configurator, downloads, gateways, logs, online, onlineSettings, safety } =
  owner.api;
const organisationId = await owner.organisationId();
const SOON = { timeout: 20_000 };
const SETPOINT = parseAddress('R 500')!;

async function importedPlant() {
  const bytes = Buffer.from(mapText('Boiler', ['Setpoint   R    500           2#']));
  const { stored } = await importPg5([{ path: 'Boiler.map', bytes }]);
  const zip = Buffer.from(await packBackup(stored)).toString('base64');
  const { projectId } = await backups.restoreProject.mutate({ organisationId, zip });
  return { projectId, deviceId: stored.project.devices[0]!.id };
}

async function siteWith(target: string) {
  const { gatewayId, code } = await gateways.add.mutate({ organisationId, name: 'School' });
  const data = scratchFolder();
  await startGateway(['pair', '--server', server.url, '--data', data, code], '').ended;
  writeFileSync(
    join(data, 'settings.yaml'),
    JSON.stringify({ controllers: [{ target, write: true }] }),
  );
  startGateway(['--data', data], '');
  await expect
    .poll(() => gateways.list.query({ organisationId }), SOON)
    .toMatchObject([{ isConnected: true }]);
  return gatewayId;
}

it('watches, logs and writes a foreign program by name, for as long as its CRC stays', async () => {
  const { state, target } = await realPcdOnUdp();
  state.registers[500] = 215;
  const device = await importedPlant();
  await expect(onlineSettings.readProgram.mutate(device)).rejects.toThrow('to the plant first');
  const settings = { mode: 'target', gatewayId: await siteWith(target), target } as const;
  await onlineSettings.set.mutate({ ...device, settings });
  let reading: Reading | undefined;
  const watch = online.watch.subscribe(
    { ...device, addresses: [SETPOINT] },
    { onData: (next) => (reading = next) },
  );
  onTestFinished(() => watch.unsubscribe());
  await expect.poll(() => reading, SOON).toMatchObject({ status: 'run', buildId: null });

  const claim = await onlineSettings.readProgram.mutate(device);
  const { buildId } = claim;
  const write = (value: number) =>
    online.act.mutate({
      ...device,
      forBuild: buildId,
      action: { type: 'write', address: SETPOINT, value },
    });
  const restore = (value: number) =>
    configurator.writeValues.mutate({
      ...device,
      forBuild: buildId,
      values: [{ address: SETPOINT, value }],
    });
  expect(claim).toMatchObject({ programName: 'Boiler', programCrc: '1A2B3C4D', register: null });
  await expect(write(1)).rejects.toThrow('does not have the build');
  await expect(
    onlineSettings.confirmProgram.mutate({ ...device, buildId, programCrc: 'other' }),
  ).rejects.toThrow('changed meanwhile');

  await onlineSettings.confirmProgram.mutate({ ...device, ...claim });
  await expect.poll(() => reading, SOON).toMatchObject({ buildId, values: { 'R 500': 215 } });
  expect(await builds.watchable.query({ ...device, buildId })).toMatchObject([
    { name: 'Setpoint', address: SETPOINT },
  ]);
  await write(220);
  await restore(225);
  expect(state.registers[500]).toBe(225);

  const window = { ...device, fileId: 'window' };
  await logs.start.mutate({ ...window, addresses: [SETPOINT], periodMs: 100, buildId });
  const logged = async () => {
    const extent = (await logs.list.query(window))[0]?.extent;
    return (
      extent &&
      (await logs.history.query({ ...window, ...extent, pens: [{ target: 'Setpoint' }] }))[0]!
        .values
    );
  };
  await expect.poll(logged, SOON).toContain(225);

  // Nothing of this device can replace the plant's program, and nothing can be held against it.
  expect(await builds.run.mutate(device)).toMatchObject({
    buildId: null,
    diagnostics: [{ code: 'no-source' }],
  });
  for (const download of [online.download, downloads.start, downloads.file])
    await expect(download.mutate({ ...device, buildId })).rejects.toThrow('no program to download');
  await expect(
    safety.override.mutate({ ...device, buildId, address: SETPOINT, value: 1, forMs: 60_000 }),
  ).rejects.toThrow(/program/);

  state.program.ProgramCRC = 'FFFF0000';
  await expect(write(1)).rejects.toThrow('does not have the build');
  await expect(restore(1)).rejects.toThrow('does not have the build');
  await expect.poll(() => reading, SOON).toMatchObject({ buildId: null });
  expect(state.registers[500]).toBe(225);
});
