import { join } from 'node:path';
import type { DownloadOptions } from '@pcd/link';
import { describe, expect, it } from 'vitest';
import { runPcd, scratchFolder } from '../../cli/test/run-pcd';
import { json, simulate } from '../../cli/test/simulate';
import { startTestSite } from './test-site';

const { owner, server } = await startTestSite();
const { builds, configurator, downloads, safety } = owner.api;

const PROGRAM = `Setpoint EQU R 1 := 215
XOB 16
INC R 16
EXOB
COB 0
0
LD R 2
1
ECOB`;

async function runningPlant() {
  const device = await owner.openParking();
  const { text, saved } = await owner.edit(device.projectId);
  async function build(program: string) {
    text.delete(0, text.length);
    text.insert(0, program);
    await saved();
    return { ...device, buildId: (await builds.run.mutate(device)).buildId! };
  }
  const read = async (ranges: string) =>
    (await configurator.readValues.mutate({ ...device, ranges })).map(({ value }) => value);
  const first = await build(PROGRAM);
  await downloads.start.mutate({ ...first, options: { run: true } });
  await expect.poll(() => read('R2'), { timeout: 10_000 }).toEqual([1]);
  return {
    ...{ device, first, build, read },
    next: await build(PROGRAM.replace('LD R 2\n1', 'LD R 2\n2')),
    write: (medium: 'R' | 'O', number: number, value: number) =>
      configurator.writeValues.mutate({
        ...device,
        values: [{ address: { medium, number }, value }],
      }),
    start: (build: typeof first, options: Partial<DownloadOptions>) =>
      downloads.start.mutate({ ...build, options, accepted: ['running'] }),
    async state() {
      const { status, program } = await configurator.survey.query(device);
      return [status, program?.['ProgramID']];
    },
  };
}

describe('a download', () => {
  it('changes nothing until each warning has been accepted', async () => {
    const { first, next, start, state, device } = await runningPlant();
    await expect(downloads.start.mutate(next)).rejects.toThrow('The plant is running');
    await expect(start(next, { serialNumber: '0000abcd' })).rejects.toThrow('meant for 0000ABCD');
    expect(await state()).toEqual(['run', first.buildId]);

    const { serialNumber } = (await configurator.survey.query(device)).product!;
    await start(next, { serialNumber, verify: true });
    expect(await state()).toEqual(['stop', next.buildId]);
    expect(await downloads.options.query(device)).toMatchObject({ serialNumber, verify: true });
  });

  it('in run takes the changed blocks, without a cold start', async () => {
    const { device, first, next, start, state, read, write, build } = await runningPlant();
    await write('O', 40, 1);
    expect(await downloads.plan.query(next)).toMatchObject({
      blocks: [{ block: 'COB 0', change: 'changed' }],
      obstacle: null,
    });
    await start(next, { changedBlocks: true, inRun: true, verify: true });
    await expect.poll(() => read('R2 R16 O40'), { timeout: 10_000 }).toEqual([2, 1, 1]);
    expect((await safety.audit.query(device)).entries[0]).toMatchObject({
      summary: 'Download, changed blocks, in run',
      changes: [{ what: 'Build', before: first.buildId, after: next.buildId }],
    });
    expect(await downloads.options.query(device)).toMatchObject({ inRun: false });

    const other = await build(PROGRAM.replace('INC R 16', 'INC R 17'));
    await expect(start(other, { inRun: true })).rejects.toThrow('keeps its old program. XOB 16');
    expect(await state()).toEqual(['run', next.buildId]);
  });

  it('keeps tuned values and outputs, or not, as asked', async () => {
    const { first, next, start, read, write } = await runningPlant();
    await write('R', 1, 230);
    await write('O', 40, 1);
    await start(next, { keepOutputs: true });
    expect(await read('R1 O40')).toEqual([230, 1]);
    await start(first, { firstTimeValues: 'all' });
    expect(await read('R1 O40')).toEqual([215, 0]);
  });
});

it('keeps a program in flash with its source as it was built, also over a restart', async () => {
  const { device, first, next, start, state } = await runningPlant();
  const fromFlash = () => downloads.flash.mutate({ ...device, direction: 'fromFlash' });
  await expect(fromFlash()).rejects.toThrow('no program in its flash');
  await start(first, { copyToFlash: true, storeSource: true });
  await start(next, {});
  expect(await downloads.restoreSource.mutate(device)).toBeNull();

  await server.kill('SIGTERM');
  await server.start();
  await fromFlash();
  expect(await state()).toEqual(['stop', first.buildId]);
  const [deviceId] = (await downloads.restoreSource.mutate(device))!.deviceIds;
  const restored = { ...device, deviceId: deviceId! };
  const buildId = (await builds.run.mutate(restored)).buildId!;
  await downloads.start.mutate({ ...restored, buildId, options: { run: true } });
  await expect
    .poll(() => configurator.readValues.mutate({ ...restored, ranges: 'R2' }), { timeout: 10_000 })
    .toMatchObject([{ value: 1 }]);
});

it('moves a memory image to another controller, and refuses a damaged one', async () => {
  const { device, first, write } = await runningPlant();
  await write('R', 1, 230);
  const memory = (await downloads.uploadMemory.mutate(device))!;
  const other = await runningPlant();
  await other.start(other.next, { run: true });

  const damaged = JSON.parse(atob(memory));
  damaged.retained.media.F[7] = 5;
  for (const bad of [btoa(JSON.stringify(damaged)), memory.slice(0, 400)]) {
    await expect(downloads.downloadMemory.mutate({ ...other.device, memory: bad })).rejects.toThrow(
      'keeps its old program',
    );
  }
  expect(await other.state()).toEqual(['run', other.next.buildId]);
  await downloads.downloadMemory.mutate({ ...other.device, memory });
  expect([await other.state(), await other.read('R1')]).toEqual([['stop', first.buildId], [230]]);
});

it('makes a file that the command line downloads, to the right controller only', async () => {
  const { first } = await runningPlant();
  const options = { run: true, serialNumber: '0000ABCD', changedBlocks: true };
  const content = JSON.stringify(await downloads.file.mutate({ ...first, options }));
  const file = join(scratchFolder({ 'plant.pcddownload': content }), 'plant.pcddownload');

  const wrong = await runPcd(['download', await simulate(), file, '--yes']);
  expect([wrong.status, wrong.stderr]).toEqual([1, expect.stringContaining('meant for 0000ABCD')]);
  const target = await simulate('--serial-number', '0000abcd');
  expect((await runPcd(['download', target, file])).stderr).toMatch(
    /not of Parking.*running.*--yes/,
  );
  expect(await json('download', target, file, '--yes')).toMatchObject({ status: 'run' });
  expect(await json('read', target, 'R1-2')).toEqual({ 'R 1': 215, 'R 2': 1 });
});
