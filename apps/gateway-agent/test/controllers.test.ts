import { buildTextOrThrow } from '@pcd/compiler';
import { statements } from '@pcd/compiler/image';
import { type Command } from '@pcd/link';
import { describe, expect, it } from 'vitest';
import { MAX_VIRTUAL_PCDS } from '../src/virtual/virtual-pcds';
import { download, write } from './commands';
import { connectedGateway, eventually, scratchFolder } from './link-server';

const COUNT_EDGES = `
  XOB 16
  INC R 1
  EXOB
  COB 0
      0
  STH I 0
  DYN F 0
  JR  L done
  INC R 0
done:
  ECOB`;

const ENDLESS_LOOP = `
  COB 0
      0
again:
  INC R 0
  JR  again
  ECOB`;

const HALT_ON_FLAG = `
  COB 0
      0
  STH F 0
  HALT H
  ECOB`;

const pulse: Command = { type: 'pulseInput', input: 0 };

describe('a download', () => {
  it('is cold-started, runs, and shows its build', async () => {
    const { link } = await connectedGateway();
    expect(await link.watch(['R 1'])).toMatchObject({ status: 'stop', buildId: null });
    expect(await link.command(download(COUNT_EDGES))).toBeNull();
    expect(await link.reading(({ status, values }) => status === 'run' && values['R 1'])).toEqual({
      status: 'run',
      buildId: buildTextOrThrow(COUNT_EDGES).buildId,
      clock: expect.stringMatching(/^20\d\d-\d\d-\d\d \d\d:\d\d:\d\d$/),
      haltReason: null,
      simulation: { breakpoints: [], isBatteryLow: false },
      values: { 'R 1': 1 },
    });
  });

  it('stays in stop unless it is to run', async () => {
    const { link } = await connectedGateway();
    await link.command(download(COUNT_EDGES, { run: false }));
    expect(await link.watch([])).toMatchObject({ status: 'stop', buildId: expect.any(String) });
  });

  it('of a broken image leaves the old program running', async () => {
    const { link } = await connectedGateway();
    await link.command(download(COUNT_EDGES));
    const broken = download(HALT_ON_FLAG);
    expect(await link.command({ ...broken, image: broken.image.slice(0, 200) })).toMatch(
      /^The controller keeps its old program\. The program image is not valid/,
    );
    const { buildId } = buildTextOrThrow(COUNT_EDGES);
    expect(await link.watch([])).toMatchObject({ status: 'run', buildId });
  });
});

describe('inputs', () => {
  it('give eight edges for eight quick pulses, beside controllers that never rest', async () => {
    const { link } = await connectedGateway();
    for (const on of ['a', 'b', 'c', 'd']) await link.command(download(ENDLESS_LOOP), { on });
    const commands = [download(COUNT_EDGES), ...Array(8).fill(pulse)];
    const errors = await Promise.all(commands.map((command) => link.command(command)));
    expect(errors).toEqual(Array(9).fill(null));
    expect(link.results().map(({ id }) => id)).toEqual(link.results().map((_, i) => i + 1));
    expect((await link.watch(['R 0', 'I 0'])).values).toEqual({ 'R 0': 8, 'I 0': 0 });
  });

  it('are seen by the program in every state that is set', async () => {
    const { link } = await connectedGateway();
    await link.command(download(COUNT_EDGES));
    const states = [true, false, true, false, true];
    await Promise.all(states.map((on) => link.command({ type: 'setInput', input: 0, on })));
    expect((await link.watch(['R 0', 'I 0'])).values).toEqual({ 'R 0': 3, 'I 0': 1 });
  });
});

it('restarts a controller into the state that it was in', async () => {
  const { link } = await connectedGateway();
  await link.command(download(COUNT_EDGES));
  await link.watch(['R 1']);
  await link.reading(({ values }) => values['R 1'] === 1);
  await link.command({ type: 'restart', start: 'cold' });
  await link.reading(({ status, values }) => status === 'run' && values['R 1'] === 2);
  await link.command({ type: 'stop' });
  await link.command({ type: 'restart', start: 'warm' });
  expect(await link.watch(['R 1'])).toMatchObject({ status: 'stop', values: { 'R 1': 2 } });
});

it('tells why a controller has halted, and what to do about it', async () => {
  const { link } = await connectedGateway();
  await link.command(download(HALT_ON_FLAG));
  await link.watch([]);
  await link.command(write('F 0', 1));
  const { haltReason } = await link.reading(({ status }) => status === 'halt');
  expect(haltReason).toMatch(/halt.* at program line \d+$/i);
  expect(await link.command({ type: 'run' })).toContain('restart it first');
});

it('explains a command that cannot be done', async () => {
  const { link } = await connectedGateway();
  expect(await link.command({ type: 'run' })).toContain('Download a program first');
  expect(await link.command(pulse)).toContain('not running');
  expect(await link.command(write('I 0', 1))).toContain('An input cannot be written');
  expect(await link.command(write('F 0', 2))).toBe('F 0 cannot hold 2.');
  expect(await link.command(write('T 0', -1))).toBe('T 0 cannot hold -1.');
});

describe('a waiting command', () => {
  it('is dropped when it expires', async () => {
    const { link } = await connectedGateway();
    await link.command(download(COUNT_EDGES));
    const ahead = Array.from({ length: 4 }, () => link.command(pulse));
    expect(await link.command(write('R 5', 1), { expiresInMs: 1 })).toContain('was dropped');
    await Promise.all(ahead);
    expect((await link.watch(['R 5'])).values).toEqual({ 'R 5': 0 });
  });

  it('is dropped when the connection ends, while the program runs on', async () => {
    const { server, link } = await connectedGateway();
    await link.command(download(COUNT_EDGES));
    const controller = { kind: 'virtual', id: 'plant' };
    for (const command of [...Array(200).fill(pulse), write('R 5', 1)]) {
      link.send({ type: 'command', id: 0, controller, command, expiresInMs: 60_000 });
    }
    await eventually(() => link.results().length > 1);
    link.socket.terminate();

    const next = await server.link(1);
    await next.command(write('R 6', 1));
    expect(await next.watch(['I 0', 'R 5', 'R 6'])).toMatchObject({
      status: 'run',
      values: { 'I 0': 0, 'R 5': 0, 'R 6': 1 },
    });
  });
});

describe('a watch', () => {
  it('has the values that exist, and finds more after a download for a larger type', async () => {
    const { link } = await connectedGateway();
    await link.command(download(HALT_ON_FLAG, { controller: 'PCD2.M170' }));
    await link.command(write('R 4094', -7));
    expect((await link.watch(['R 4094', 'R 4096'])).values).toEqual({ 'R 4094': -7 });
    await link.command(download(HALT_ON_FLAG));
    await link.reading(({ values }) => values['R 4096'] === 0);
  });

  it('reports only changes', async () => {
    const { link } = await connectedGateway();
    await link.watch(['R 0']);
    const readings = await eventually(() => link.readings().length >= 3 && link.readings());
    expect(new Set(readings.map(({ clock }) => clock)).size).toBe(readings.length);
  });
});

it('has a limit of virtual PCDs, and lets an empty one go when nobody watches', async () => {
  const { link } = await connectedGateway();
  await link.command(download(COUNT_EDGES), { on: 'programmed' });
  await Promise.all(Array.from({ length: MAX_VIRTUAL_PCDS - 1 }, (_, n) => link.watch([], `${n}`)));

  expect(await link.command({ type: 'stop' })).toContain(`limit of ${MAX_VIRTUAL_PCDS}`);
  expect(await link.watch([])).toMatchObject({ status: 'unreachable' });
  link.unwatch('0');
  await link.reading(({ status }) => status === 'stop');
  expect(await link.watch([], 'programmed')).toMatchObject({ status: 'run' });
});

it('keeps room for other owners of virtual PCDs, also after a restart', async () => {
  const data = ['--data', scratchFolder()];
  const first = await connectedGateway(...data);
  await first.link.command(download(COUNT_EDGES), { on: 'programmed@greedy' });
  first.gateway.child.kill();
  await first.gateway.ended;

  const { link } = await connectedGateway(...data);
  await link.watch([], 'programmed');
  await Promise.all(Array.from({ length: 199 }, (_, n) => link.watch([], `${n}@greedy`)));
  expect(await link.command({ type: 'stop' }, { on: 'more@greedy' })).toContain('its share');
  expect(await link.command(download(COUNT_EDGES), { on: 'first@modest' })).toBeNull();
});

describe('stepping', () => {
  const COUNTS = `COB 0\n 0\n${' INC R 0\n'.repeat(600)} STH F 0\n JR L done\n INC R 1\ndone:\n ECOB`;
  const increments = [...statements(buildTextOrThrow(COUNTS).image.code)]
    .filter(({ instruction }) => instruction.mnemonic === 'INC')
    .map(({ line }) => line);

  async function stopped() {
    const { link } = await connectedGateway();
    await link.command(download(COUNTS, { run: false }));
    await link.watch(['R 0']);
    return link;
  }

  it('stops before the first listed line that is reached, and forgets them', async () => {
    const link = await stopped();
    const expectStop = async (command: Command, index: number) => {
      expect(await link.command(command)).toBeNull();
      const reading = await link.reading(
        ({ nextLine, values }) => nextLine === increments[index] && values['R 0'] === index,
      );
      expect(reading.status).toBe('stop');
    };
    const lines = increments.slice(5).reverse();
    await expectStop({ type: 'runTo', lines }, 5);
    await expectStop({ type: 'runTo', lines }, 6);
    await expectStop({ type: 'step', kind: 'in' }, 7);
    await link.command({ type: 'run' });
    const reading = await link.reading(({ values }) => values['R 0']! > 1200);
    expect([reading.status, reading.nextLine]).toEqual(['run', undefined]);
  });

  it('waits in conditional run for a line that is not reached yet', async () => {
    const link = await stopped();
    await link.command({ type: 'runTo', lines: increments.slice(-1) });
    await link.reading(({ status }) => status === 'conditional-run');
    await link.command(write('F 0', 1));
    expect(await link.reading(({ status }) => status === 'stop')).toMatchObject({
      nextLine: increments.at(-1),
    });
  });

  it('refuses a line that the program lacks, and stays in stop', async () => {
    const link = await stopped();
    expect(await link.command({ type: 'runTo', lines: [999_999] })).toMatch(
      'refused to run to these lines',
    );
    expect(await link.watch([])).toMatchObject({ status: 'stop' });
  });
});
