import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, parseAddress } from '@pcd/link';
import { commands, handle, Refusal, serveSerial } from '@pcd/sbus';
import { describe, expect, it, onTestFinished } from 'vitest';
import { simulate } from '../../cli/test/simulate';
import { DataFolder } from '../src/disk/data-folder';
import { openSerialPort } from '../src/lines';
import { readSiteSettings } from '../src/site/settings-file';
import { startAgent } from '../src/start-agent';
import { download, write } from './commands';
import { connectedGateway, eventually, scratchFolder } from './link-server';
import { realPcd } from './posing-slave';
import { realPcdOnUdp } from './real-pcd';

const EXTENSION = 0xe7;

function settingsFile(settings: object) {
  const file = join(scratchFolder(), 'settings.yaml');
  writeFileSync(file, JSON.stringify(settings));
  return file;
}

async function gatewayFor(...controllers: (string | object)[]) {
  return (await connectedGateway('--settings', settingsFile({ controllers }))).link;
}

describe('a real controller', () => {
  it('is polled, written and stopped by the public protocol alone', async () => {
    const { state, target: on } = await realPcdOnUdp();
    const link = await gatewayFor({ target: on, write: true });
    state.registers[5] = -7;
    expect(await link.watch(['R 5', 'F 0'], on)).toEqual({
      ...{ status: 'run', buildId: null, clock: '2024-03-05 06:07:08', haltReason: null },
      values: { 'R 5': -7 },
    });
    expect(await link.command(write('R 5', 8), { on })).toBeNull();
    expect(await link.command({ type: 'stop' }, { on })).toBeNull();
    await link.reading(({ status, values }) => status === 'stop' && values['R 5'] === 8, on);

    state.status = 'halt';
    await link.reading(({ haltReason }) => haltReason === 'BAD OPCODE', on);
    expect(await link.command({ type: 'run' }, { on })).toContain('It is in halt');
    expect(await link.command(download('COB 0\n0\nECOB'), { on })).toContain('Only a virtual PCD');
    expect(state.codes).not.toContain(EXTENSION);
  });

  it('is polled even if it tells neither its type nor its clock', async () => {
    const refuse = () => {
      throw new Refusal();
    };
    const { target } = await realPcdOnUdp(10, [
      handle(commands.readIdentity, refuse),
      handle(commands.readClock, refuse),
    ]);
    const reading = await (await gatewayFor(target)).watch(['R 0'], target);
    expect(reading).toMatchObject({ status: 'run', clock: null, values: { 'R 0': 0 } });
  });

  it('has a build only while its register and its CRC are the confirmed ones', async () => {
    const { state, target: on } = await realPcdOnUdp();
    const link = await gatewayFor({ target: on, write: true });
    const action = { type: 'write', address: parseAddress('R 1')!, value: 1 } as const;
    const bySymbol = () => link.command({ type: 'forBuild', buildId: 'b1', action }, { on });
    const build = { target: on, buildId: 'b1', register: 99, word: -5, programCrc: '1A2B3C4D' };

    state.registers[99] = -5;
    expect(await bySymbol()).toContain('does not have the build');
    await link.request({ type: 'confirmBuilds', builds: [build] });
    expect((await link.watch([], on)).buildId).toBe('b1');

    state.registers[99] = 6;
    expect(await bySymbol()).toContain('does not have the build');
    state.registers[99] = -5;
    state.program.ProgramCRC = 'FFFF0000';
    expect(await bySymbol()).toContain('does not have the build');
    await link.reading(({ buildId }) => buildId === null, on);
    expect(state.registers[1]).toBe(0);

    state.program.ProgramCRC = build.programCrc;
    expect(await bySymbol()).toBeNull();
    expect(state.registers[1]).toBe(1);
  });
});

it('reaches `pcd sim`, which tells its build by itself', async () => {
  const on = await simulate();
  const link = await gatewayFor({ target: on, write: 'yes' });
  expect(await link.command(download('COB 0\n0\nLD R 1\n42\nECOB'), { on })).toBeNull();
  await link.watch(['R 1'], on);
  await link.reading(({ buildId, values }) => buildId && values['R 1'] === 42, on);
});

describe("the site's settings", () => {
  it('let no telegram go to what they do not list', async () => {
    const [listed, other] = [await realPcdOnUdp(), await realPcdOnUdp()];
    const file = settingsFile({ virtual: 'no', controllers: [`${listed.line}/1-9`] });
    const { link } = await connectedGateway('--settings', file);
    for (const on of [listed.target, other.target, `${listed.line}/09`]) {
      expect(await link.command({ type: 'stop' }, { on })).toContain('do not list');
      expect((await link.watch([], on)).status).toBe('unreachable');
    }
    expect(await link.command({ type: 'stop' })).toContain('no virtual PCDs');
    expect([...listed.state.codes, ...other.state.codes]).toEqual([]);
  });

  it('mean nothing to the built-in gateway', async () => {
    const { target: on } = await realPcdOnUdp();
    const file = settingsFile({ controllers: [{ target: on, write: true }] });
    const { link } = await connectedGateway('--settings', file, '--only-virtual');
    expect(await link.command({ type: 'stop' }, { on })).toContain('list no controllers');
  });

  it('are read-only unless they say otherwise', async () => {
    const { state, target: on } = await realPcdOnUdp();
    const link = await gatewayFor(on);
    const changes: Command[] = [write('R 0', 1), { type: 'restart', start: 'cold' }];
    for (const change of changes) expect(await link.command(change, { on })).toContain('read-only');
    expect(state.codes).toEqual([]);
    expect(await link.command({ type: 'readProgramMarks', register: 1 }, { on })).toBeNull();
  });

  it('hold on the line itself, whatever part of the agent uses it', async () => {
    const { state, target: id } = await realPcdOnUdp();
    const settings = readSiteSettings(settingsFile({ controllers: [id] }));
    const { pool } = await startAgent(new DataFolder(scratchFolder()), { settings });
    await pool.use({ kind: 'target', id }, async ({ master }) => {
      await expect(master.write('R', 0, [1])).rejects.toThrow('read-only');
      await expect(master.stop()).rejects.toThrow('read-only');
      await expect(master.clear('all')).rejects.toThrow('read-only');
      expect(state.codes).toEqual([]);
      expect(await master.readStatus()).toBe('run');
    });
  });
});

it('finds controllers only on request, and only those that are listed', async () => {
  const [any, inRange, beyond] = [
    await realPcdOnUdp(77),
    await realPcdOnUdp(2),
    await realPcdOnUdp(4),
  ];
  const link = await gatewayFor(
    { target: `${any.line}/*`, name: 'Roof', write: true },
    `${inRange.line}/2-3`,
    `${beyond.line}/3`,
    `serial://${join(scratchFolder(), 'none')}/1-8`,
  );
  await link.command({ type: 'stop' });
  expect(any.state.codes).toEqual([]);

  const { answer } = await link.request({ type: 'find' });
  const boiler = { type: 'D3M55', programName: 'Boiler' };
  expect(answer).toEqual({
    found: expect.arrayContaining([
      { ...boiler, target: any.target, name: 'Roof', mayWrite: true },
      { ...boiler, target: inRange.target, name: null, mayWrite: false },
    ]),
    problems: [expect.stringContaining('there is no such port')],
  });
  expect(answer).toHaveProperty('found.length', 2);
});

// `.ci/run` installs socat, and sets this so that the test cannot be skipped.
const hasSocat = !spawnSync('socat', ['-V']).error || process.env['PCD_TEST_TOOLS'];

it.runIf(hasSocat)('shares a serial port among stations, and reopens it', async () => {
  const folder = scratchFolder();
  const [pcdEnd, pcEnd] = [join(folder, 'pcd'), join(folder, 'pc')];
  async function plugIn(value: number) {
    const cable = spawn(
      'socat',
      [pcdEnd, pcEnd].map((end) => `pty,raw,echo=0,link=${end}`),
    );
    onTestFinished(() => void cable.kill());
    await eventually(() => existsSync(pcdEnd) && existsSync(pcEnd));
    const port = await openSerialPort(pcdEnd, 38_400);
    onTestFinished(() => port.close());
    for (const station of [1, 2]) {
      const { state, slave } = realPcd(station);
      state.registers[0] = value + station;
      serveSerial(slave, port, 38_400);
    }
    return () => cable.kill() && once(cable, 'exit');
  }

  const unplug = await plugIn(10);
  const link = await gatewayFor(`serial://${pcEnd}/1-2?baud=38400`);
  const [one, two] = [1, 2].map((n) => `serial://${pcEnd}/${n}?baud=38400&mode=data`);
  const readings = await Promise.all([link.watch(['R 0'], one), link.watch(['R 0'], two)]);
  expect(readings.map(({ values }) => values['R 0'])).toEqual([11, 12]);

  await unplug();
  await link.reading(({ status }) => status === 'unreachable', one);
  await plugIn(20);
  await link.reading(({ values }) => values['R 0'] === 21, one);
  await link.reading(({ values }) => values['R 0'] === 22, two);
});
