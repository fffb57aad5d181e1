import { type Action, COMMAND_ID_HEADER, GIVEN_AT_HEADER } from '@pcd/link';
import { formatAddress, parseAddress } from '@pcd/model';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { SafetyState } from '../src/safety/safety-router';
import { startTestSite } from './test-site';

const { owner, sql } = await startTestSite();
const colleague = await owner.colleague();
const { builds, configurator, online, safety } = owner.api;
const SOON = { timeout: 15_000 };

const at = (address: string) => parseAddress(address)!;

async function runningParking() {
  const device = await owner.openParking();
  const buildId = (await builds.run.mutate(device)).buildId!;
  await online.download.mutate({ ...device, buildId });
  let state: SafetyState | undefined;
  const watch = colleague.api.safety.watch.subscribe(device, { onData: (now) => (state = now) });
  onTestFinished(() => watch.unsubscribe());
  return {
    device,
    buildId,
    seenByColleague: () => expect.poll(() => state, SOON),
    audit: async () => (await safety.audit.query(device)).entries,
    read: async (ranges: string) =>
      (await configurator.readValues.mutate({ ...device, ranges })).map(({ value }) => value),
    write: (address: string, value: number, user = owner) =>
      user.api.online.act.mutate({
        ...device,
        action: { type: 'write', address: at(address), value },
      }),
    move: (move: 'take' | 'ask' | 'handOver' | 'keep' | 'release', user = owner) =>
      user.api.safety.moveControl.mutate({ ...device, move }),
  };
}

describe('control', () => {
  it('is with one person, in view of all, until it is handed over', async () => {
    const { move, write, seenByColleague, read } = await runningParking();
    await write('R 0', 1, colleague);
    await move('take');
    await seenByColleague().toMatchObject({ holder: { name: 'Engineer 1' }, asker: null });
    await expect(write('R 0', 2, colleague)).rejects.toThrow('Engineer 1 has control');
    for (const seizing of ['take', 'release', 'handOver'] as const) {
      await expect(move(seizing, colleague)).rejects.toThrow('Engineer 1 has control');
    }
    expect(await read('R0')).toEqual([1]);

    await move('ask', colleague);
    await seenByColleague().toMatchObject({ asker: { name: 'Engineer 2', mayTakeOver: false } });
    await move('keep');
    await expect(move('handOver')).rejects.toThrow('Nobody has asked');
    await move('ask', colleague);
    await move('handOver');
    await write('R 0', 3, colleague);
    await expect(write('R 0', 4)).rejects.toThrow('Engineer 2 has control');
  });

  it('goes to one of two who take it at once', async () => {
    const { move } = await runningParking();
    const results = await Promise.allSettled([move('take'), move('take', colleague)]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });

  it('can be taken from someone who does not answer, and lapses when unused', async () => {
    const { move, write, audit, seenByColleague } = await runningParking();
    await move('take');
    await move('ask', colleague);
    await expect(move('take', colleague)).rejects.toThrow('has control');
    await sql.query(`UPDATE "Control" SET "askedAt" = "askedAt" - interval '1 minute'`);
    await move('take', colleague);
    expect((await audit())[0]).toMatchObject({
      userName: 'Engineer 2',
      summary: 'Take over control from Engineer 1, who did not answer',
    });
    await sql.query(`UPDATE "Control" SET "usedAt" = "usedAt" - interval '30 minutes'`);
    await seenByColleague().toMatchObject({ holder: null });
    await write('R 0', 1);
  });
});

it('records each command with who, when, and the old and new values', async () => {
  const { device, write, audit } = await runningParking();
  await write('R 7', 5);
  await write('R 7', -6, colleague);
  await expect(write('F 1', 2)).rejects.toThrow('F 1 cannot hold 2');
  await online.act.mutate({ ...device, action: { type: 'stop' } });
  await configurator.setClock.mutate({ ...device, time: '2027-01-03 10:06:58' });
  await configurator.survey.query(device);

  const entries = (await audit()).slice(0, 5).reverse();
  expect(entries).toMatchObject([
    { userName: 'Engineer 1', outcome: 'done', changes: [{ what: 'R 7', before: 0, after: 5 }] },
    { userName: 'Engineer 2', changes: [{ what: 'R 7', before: 5, after: -6 }] },
    { outcome: 'failed', error: 'F 1 cannot hold 2.', changes: [{ what: 'F 1', after: 2 }] },
    { summary: 'Stop', changes: [{ what: 'Status', before: 'run', after: 'stop' }] },
    { summary: 'Set clock', changes: [{ what: 'Clock', after: '2027-01-03 10:06:58' }] },
  ]);
  expect(Date.now() - Date.parse(entries[0]!.at)).toBeLessThan(60_000);
});

it('records both edges of a pulse, and the status before and after a restart', async () => {
  const { device, audit } = await runningParking();
  const changesBy = async (action: Action) => {
    await online.act.mutate({ ...device, action });
    return (await audit())[0]!.changes;
  };
  expect(await changesBy({ type: 'pulseInput', input: 1 })).toEqual([
    { what: 'I 1', before: 0, after: 1 },
    { what: 'I 1', before: 1, after: 0 },
  ]);
  expect(await changesBy({ type: 'restart', start: 'warm' })).toEqual([
    { what: 'Status', before: 'run', after: 'run' },
  ]);
  await changesBy({ type: 'callXob', xob: 0 });
  await expect
    .poll(() => configurator.survey.query(device), SOON)
    .toMatchObject({ status: 'halt' });
  expect(await changesBy({ type: 'restart', start: 'cold' })).toEqual([
    { what: 'Status', before: 'halt', after: 'stop' },
  ]);
});

it('sends nothing for a caller who was shown another route', async () => {
  const { device, buildId, audit } = await runningParking();
  const before = await audit();
  const shown = { ...device, buildId, routeKey: 'another' };
  for (const call of [
    () => owner.api.downloads.start.mutate({ ...shown, accepted: ['running'] }),
    () => safety.override.mutate({ ...shown, address: at('R 9'), value: 1, forMs: 1000 }),
    () => online.download.mutate(shown),
    () => online.act.mutate({ ...shown, action: { type: 'stop' } }),
    () => owner.api.downloads.flash.mutate({ ...shown, direction: 'fromFlash' }),
    () => owner.api.downloads.downloadMemory.mutate({ ...shown, memory: '' }),
    () => safety.retimeOverride.mutate({ ...shown, overrideId: 'any', forMs: 0 }),
    () => safety.moveControl.mutate({ ...shown, move: 'take' }),
    () => configurator.writeValues.mutate({ ...shown, values: [{ address: at('R 9'), value: 1 }] }),
    () => configurator.setClock.mutate(shown),
    () => owner.api.onlineSettings.set.mutate({ ...shown, settings: { mode: 'simulation' } }),
  ]) {
    await expect(call()).rejects.toThrow('online settings have just changed');
  }
  expect(await audit()).toEqual(before);
});

it('drops a command that the line from the browser has held up, or brings again', async () => {
  const { device, read } = await runningParking();
  async function write(value: number, givenAt: unknown, id = '') {
    const answer = await fetch(`${owner.url}/trpc/online.act`, {
      method: 'POST',
      headers: {
        ...owner.headers,
        'content-type': 'application/json',
        [GIVEN_AT_HEADER]: `${givenAt}`,
        [COMMAND_ID_HEADER]: id,
      },
      body: JSON.stringify({ ...device, action: { type: 'write', address: at('R 3'), value } }),
    });
    return answer.text();
  }
  const now = await online.clock.query();
  // However long this machine takes, the first is in time.
  await write(1, now + 3_600_000, 'first');
  expect(await write(2, now - 11_000)).toContain('took too long on its way');
  expect(await write(3, 'noon')).toContain('took too long on its way');
  expect(await write(4, now + 3_600_000, 'first')).toContain('was not repeated');
  // The server that ran then may have carried it out.
  expect(await write(5, now - 3_600_000, 'second')).toContain('was not repeated');
  expect(await read('R3')).toEqual([1]);
});

describe('an override', () => {
  it('holds against the program and against writes, and is undone when it expires', async () => {
    const { device, buildId, read, write, audit, seenByColleague } = await runningParking();
    const order = { ...device, buildId, address: at('O 32'), value: 1, forMs: 600_000 };
    const { overrideId } = await safety.override.mutate(order);
    await seenByColleague().toMatchObject({
      overrides: [{ address: 'O 32', value: 1, owner: 'Engineer 1' }],
    });
    // A pulse waits for whole cycles, in which the program clears the output.
    await online.act.mutate({ ...device, action: { type: 'pulseInput', input: 0 } });
    expect(await read('O32')).toEqual([1]);
    await expect(write('O 32', 0, colleague)).rejects.toThrow('Engineer 1 has overridden O 32');
    await expect(safety.override.mutate(order)).rejects.toThrow('has overridden');

    await safety.retimeOverride.mutate({ ...device, overrideId, forMs: 100 });
    await seenByColleague().toMatchObject({ overrides: [] });
    expect(await read('O32')).toEqual([0]);
    const undone = (await audit()).filter(({ userName }) => userName === 'Gateway');
    expect(undone).toMatchObject([
      { summary: "Engineer 1's override has expired", changes: [{ before: 1, after: 0 }] },
    ]);
  });

  it('leaves what the program has made of the value meanwhile', async () => {
    const { device, buildId, read } = await runningParking();
    const values = await builds.watchable.query({ ...device, buildId });
    const { address } = values.find(({ name }) => name === 'FreeSpaces')!;
    const order = { ...device, buildId, address, value: 5, forMs: 600_000 };
    const { overrideId } = await safety.override.mutate(order);
    await online.act.mutate({ ...device, action: { type: 'pulseInput', input: 0 } });
    await safety.retimeOverride.mutate({ ...device, overrideId, forMs: 0 });
    expect(await read(formatAddress(address))).toEqual([4]);
  });

  it('gives back the value from before when it is ended', async () => {
    const { device, buildId, read, write } = await runningParking();
    await write('R 9', 215);
    const order = { ...device, buildId, address: at('R 9'), value: 300, forMs: 600_000 };
    const ending = { ...device, ...(await safety.override.mutate(order)), forMs: 0 };
    await colleague.api.safety.retimeOverride.mutate(ending);
    expect(await read('R9')).toEqual([215]);
    await expect(safety.retimeOverride.mutate(ending)).rejects.toThrow('already ended');
  });
});

describe('the online configurator', () => {
  it('tells what the controller is, and sets its clock', async () => {
    const { device } = await runningParking();
    await configurator.setClock.mutate({ ...device, time: '2028-02-29 23:00:00' });
    expect(await configurator.survey.query(device)).toMatchObject({
      ...{ type: 'VPCDS', status: 'run', program: { DeviceName: 'Parking' } },
      clock: expect.stringMatching(/^2028-02-29 23:0/),
    });
    for (const time of ['2027-02-29 23:00:00', '1999-01-01 00:00:00', 'noon']) {
      await expect(configurator.setClock.mutate({ ...device, time })).rejects.toThrow(
        'Give a time',
      );
    }
  });

  it('restores all but the build id', async () => {
    const { device, read } = await runningParking();
    await online.act.mutate({ ...device, action: { type: 'stop' } });
    const saved = await configurator.readValues.mutate({ ...device, ranges: 'R0-16383' });
    const values = saved.map(({ address }) => ({ address, value: 7 }));
    expect(await configurator.writeValues.mutate({ ...device, values })).toEqual({
      written: 16_383,
    });
    expect((await read('R0-16383')).filter((value) => value !== 7)).toHaveLength(1);
  });
});
