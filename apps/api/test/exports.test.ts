import { fileDocument } from '@pcd/model/documents';
import { unpackZip } from '@pcd/model/zip';
import { expect, it } from 'vitest';
import { startTestSite } from './test-site';

const { sql, owner } = await startTestSite();
const { builds, drafts, exports, online, safety } = owner.api;

async function built(device) {
  const { buildId } = await builds.run.mutate(device);
  return { projectId: device.projectId, builds: [{ deviceId: device.deviceId, buildId }], buildId };
}

async function programOf(wanted) {
  const { zip } = await exports.pg5.mutate(wanted);
  const files = await unpackZip(Buffer.from(zip, 'base64'), { what: 'It', files: 9, bytes: 1e6 });
  expect(files.map(({ path }) => path)).toContain('Parking/Parking/Parking.test.yaml');
  return Buffer.from(files.find(({ path }) => path.endsWith('.src')).bytes).toString('latin1');
}

it('exports exactly the build that is named, whatever was edited since, and records that', async () => {
  const device = await owner.openParking();
  const first = await built(device);
  const file = await owner.edit(device.projectId, fileDocument('program'));
  const text = file.doc.getText('text');
  text.insert(text.toString().indexOf('ECOB'), 'NCOB\n');
  await file.saved();
  const second = await built(device);

  expect(await programOf(second)).toContain('NCOB');
  const program = await programOf(first);
  expect(program).not.toContain('NCOB');
  expect(program).toContain(`${first.buildId.slice(0, 8).toUpperCase()}H`);
  const { devices } = await exports.guide.query(second);
  expect(devices[0].unconfirmed).toContainEqual(expect.objectContaining({ instruction: 'NCOB' }));
  expect((await safety.audit.query(device)).entries.map(({ summary }) => summary)).toEqual(
    [first, second].map(({ buildId }) => `Export build ${buildId.slice(0, 8)} for PG5`),
  );

  await online.download.mutate({ ...device, buildId: first.buildId });
  const arrival = ({ buildId }) => exports.arrival.query({ ...device, buildId });
  await expect.poll(() => arrival(first)).toMatchObject({ hasBuildId: true, isRunning: true });
  expect(await arrival(second)).toMatchObject({ hasBuildId: false });
});

it('refuses a draft, stand-ins, and a build that cannot be made again', async () => {
  const device = await owner.openParking();
  const wanted = await built(device);
  const { draftId } = await drafts.create.mutate({ ...device, name: 'Trial' });
  await expect(exports.pg5.mutate(await built({ ...device, projectId: draftId }))).rejects.toThrow(
    "A draft's new addresses change",
  );
  const table = { format: 1, entries: [{ key: '$build-id', type: 'R', address: 9000, size: 1 }] };
  await sql.query('UPDATE "AddressTable" SET "table" = $2 WHERE "projectId" = $1', [
    device.projectId,
    table,
  ]);
  await expect(exports.pg5.mutate(wanted)).rejects.toThrow('out of date');
  await sql.query('UPDATE "Build" SET "standIns" = 1 WHERE "projectId" = $1', [device.projectId]);
  await expect(exports.pg5.mutate(wanted)).rejects.toThrow('stand-ins');
  expect((await safety.audit.query(device)).entries).toEqual([]);
});
