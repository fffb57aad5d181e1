import { spawn, spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Slave } from '@pcd/sbus';
import { describe, expect, it, onTestFinished } from 'vitest';
import { memory } from '../../../packages/sbus/test/station';
import { runPcd, scratchFolder } from './run-pcd';
import { json, simulate } from './simulate';

async function listen(answer: (datagram: Buffer) => Uint8Array | undefined) {
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  socket.on('message', (datagram, { port, address }) => {
    const reply = answer(datagram);
    if (reply) socket.send(reply, port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return `udp://127.0.0.1:${socket.address().port}/10`;
}

describe('info, read and write', () => {
  it('identify a controller', async () => {
    expect(await json('info', await simulate())).toMatchObject({
      type: 'VPCDS',
      status: 'run',
      clock: expect.stringMatching(/^20\d\d-\d\d-\d\d \d\d:\d\d:\d\d$/),
      program: { PcdType: 'PCD3.M5540' },
    });
  });

  it('show the serial number, by which a download knows its controller', async () => {
    const { stdout } = await runPcd(['info', await simulate('--serial-number', '0012ABCD')]);
    expect(stdout).toMatch(/^Serial number +0012ABCD$/m);
  });

  it('read what was written, in each format', async () => {
    const target = await simulate();
    await json('write', target, 'r0=-5', 'R', '1=0FFH', 'R2F=21.5', 'F3-4=1', 'C40=7');
    expect(await json('read', target, 'R0-1', 'R2F', 'f', '2-4', 'C40')).toEqual({
      ...{ 'R 0': -5, 'R 1': 255, 'R 2': 21.5 },
      ...{ 'F 2': 0, 'F 3': 1, 'F 4': 1, 'C 40': 7 },
    });
    expect((await runPcd(['read', target, 'R0H'])).stdout).toBe('R 0      FFFFFFFBH\n');
  });

  it('write nothing if one value is wrong', async () => {
    const target = await simulate();
    for (const [wrong, cause] of [
      ['F1=2', 'from 0 to 1'],
      ['R1=2147483648', 'to 2147483647'],
      ['R1=21,5', 'as in R55F'],
      ['I1=1', 'cannot write an input'],
      ['R1', 'as in R12=5'],
    ] as const) {
      const { status, stderr } = await runPcd(['write', target, 'R0=9', wrong]);
      expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    }
    expect(await json('read', target, 'R0')).toEqual({ 'R 0': 0 });
  });

  it('name an address that the controller lacks', async () => {
    const slave = new Slave(10, memory({ size: 1000 }).handlers);
    const target = await listen((datagram) => slave.answerDatagram(datagram));
    const { status, stderr } = await runPcd(['read', target, 'R990-1010']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('refused to read R 1000')]);
  });

  it('give up on a silent station after three tries of the exact range', async () => {
    const heard: string[] = [];
    const target = await listen((bytes) => void heard.push(bytes.subarray(9, -2).toString('hex')));
    const { status, stdout } = await runPcd(['read', target, 'R5-7', '--json']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('Station 10 does not answer')]);
    expect(heard).toEqual(Array(3).fill('0a06020005'));
  });
});

// `.ci/run` installs socat, and sets this so that the test cannot be skipped.
const hasSocat = !spawnSync('socat', ['-V']).error || process.env['PCD_TEST_TOOLS'];

it.runIf(hasSocat).each(['data', 'secure'])(
  'speak %s mode over a pseudo-terminal',
  async (mode) => {
    const folder = scratchFolder();
    const ends = ['pcd', 'pc'].map((name) => join(folder, name)) as [string, string];
    const cable = spawn(
      'socat',
      ends.map((end) => `pty,raw,echo=0,link=${end}`),
    );
    onTestFinished(() => void cable.kill());
    await expect.poll(() => ends.every(existsSync), { timeout: 10_000 }).toBe(true);
    await simulate('--serial', ends[0], '--baud', '38400');

    const target = `serial://${ends[1]}/10?baud=38400&mode=${mode}`;
    await json('write', target, 'R181-250=0B5C500C5H');
    const values = Object.values(await json('read', target, 'R181-251'));
    expect(values).toEqual([...Array(70).fill(0xb5c500c5 | 0), 0]);
    expect(await json('info', target)).toMatchObject({ type: 'VPCDS', status: 'run' });
  },
);

it('name a serial port that is not there', async () => {
  const { status, stderr } = await runPcd(['info', `serial://${join(scratchFolder(), 'x')}/1`]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('there is no such port')]);
});

it('save, compare and restore a data file', async () => {
  const [target, file] = [await simulate(), join(scratchFolder(), 'data.txt')];
  await json('write', target, 'R0-99=7', 'R55F=21.5', 'F3=1');
  await json('read', target, 'R0-99', 'R12H', 'R55F', 'F0-999', 'I0', '--out', file);
  expect(readFileSync(file, 'utf8')).toContain('R 11 = 7\nR 12H = 00000007H\n');

  await json('write', target, 'R55F=19', 'F3=0');
  const compared = await runPcd(['compare', target, file, '--json']);
  expect([compared.status, JSON.parse(compared.stdout).differences]).toEqual([
    1,
    [
      { address: 'R 55', file: 21.5, controller: 19 },
      { address: 'F 3', file: 1, controller: 0 },
    ],
  ]);
  expect(await json('restore', target, file)).toEqual({ ok: true, written: 2 });
  expect(await json('compare', target, file)).toEqual({ ok: true, differences: [] });
});

it('restore values that were saved by name to their saved addresses, and say so', async () => {
  const [target, file] = [await simulate(), join(scratchFolder(), 'data.txt')];
  writeFileSync(file, 'R 0 = 7 ; symbol=Tank.Level');
  expect((await runPcd(['restore', target, file])).stderr).toContain('saved by name');
  expect(await json('read', target, 'R0')).toEqual({ 'R 0': 7 });
});

it('restore neither the register with the build id, nor what is excepted', async () => {
  const [target, file] = [await simulate(), join(scratchFolder(), 'data.txt')];
  const { program } = await json('info', target);
  writeFileSync(file, `R 0-2 = 7\n${program.BuildIdRegister} = 7`);
  expect(await json('read', target, program.BuildIdRegister)).toEqual({
    [program.BuildIdRegister]: parseInt(program.ProgramID.slice(0, 8), 16) | 0,
  });
  expect(await json('restore', target, file, '--except', 'r1-2')).toEqual({ ok: true, written: 1 });
  expect(await json('read', target, 'R0-2')).toEqual({ 'R 0': 7, 'R 1': 0, 'R 2': 0 });
});
