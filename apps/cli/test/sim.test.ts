import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { EtherLine, findStation, formatTimestamp, Master } from '@pcd/sbus';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { REPOSITORY, runPcd, scratchFolder, startPcd } from './run-pcd';

const PROGRAM = `
DB 4000 [3] 11, 22, 33
  XOB 16
  LD  R 1
      77
  DSP K 5
  EXOB
  COB 0
      0
  STH F 0
  OUT O 32
  ECOB`;

const ON_ANY_PORT = ['--listen', '127.0.0.1:0', '--station', '10'];

function programFile(text = PROGRAM) {
  return join(scratchFolder({ 'plant.src': text }), 'plant.src');
}

async function startSim({ path = programFile(), env = {} } = {}) {
  const child = startPcd(['sim', path, ...ON_ANY_PORT, '--json'], { env });
  const [ready] = await once(createInterface(child.stdout), 'line');
  const { port, buildId } = JSON.parse(ready);

  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  socket.connect(port, '127.0.0.1');
  await once(socket, 'connect');
  const line = new EtherLine(
    { send: (bytes) => socket.send(bytes), onDatagram: (take) => socket.on('message', take) },
    { timeoutMs: 3000 },
  );
  return { child, port, buildId, socket, line, master: new Master(line, 10) };
}

const poll = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 20_000 });

describe('over S-Bus', () => {
  it('runs the program, and keeps what is written', async () => {
    const { master } = await startSim();
    expect(await master.read('R', 1, 1)).toEqual([77]);
    expect(await master.readDisplay()).toBe(5);
    expect(await master.readDataBlock(4000, 1, 2)).toEqual([22, 33]);
    await master.write('F', 0, [1]);
    await poll(() => master.read('O', 31, 3)).toEqual([0, 1, 0]);
    await master.write('R', 100, [-(2 ** 31), 2 ** 31 - 1]);
    await master.write('C', 100, [99]);
    expect(await master.read('R', 100, 2)).toEqual([-(2 ** 31), 2 ** 31 - 1]);
    expect(await master.read('C', 100, 1)).toEqual([99]);
  });

  it('counts a timer down no faster than real time', async () => {
    const { master } = await startSim();
    const start = performance.now();
    await master.write('T', 0, [10]);
    await poll(() => master.read('T', 0, 1)).toEqual([0]);
    expect(performance.now() - start).toBeGreaterThan(500);
  });

  it('tells what it is', async () => {
    const { line, master, buildId } = await startSim();
    expect(await findStation(line)).toBe(10);
    expect(await master.readIdentity()).toMatchObject({ type: 'VPCDS', firmware: '003' });
    expect(await master.readStatus()).toBe('run');
    expect(await master.readHaltRecord()).toMatchObject({ text: 'EVERYTHING IS OK' });
    expect(await master.readProgramInfo()).toEqual({
      DeviceName: 'plant',
      PcdType: 'PCD3.M5540',
      ProgramID: buildId,
      BuildIdRegister: 'R 16383',
    });
  });

  it("starts its clock at the host's local time, and lets it be set", async () => {
    const { master } = await startSim({ env: { TZ: 'Asia/Kolkata' } });
    const time = Date.parse(`${formatTimestamp(await master.readClock())}+05:30`);
    expect(Math.abs(time - Date.now())).toBeLessThan(30_000);

    const friday = { week: 7, weekday: 5, year: 3, month: 2, day: 14, hour: 10, minute: 6 };
    await master.writeClock({ ...friday, second: 0 });
    await expect(master.writeClock({ ...friday, second: 0, day: 29 })).rejects.toThrow('NAK 1');
    await expect(master.writeClock({ ...friday, second: 0, weekday: 8 })).rejects.toThrow('NAK 1');
    expect(await master.readClock()).toMatchObject(friday);
  });

  it('is in stop after a restart, until it is told to run', async () => {
    const { master } = await startSim();
    await master.write('R', 1, [0]);
    await master.restart('cold');
    expect(await master.readStatus()).toBe('stop');
    await master.run();
    await poll(() => master.read('R', 1, 1)).toEqual([77]);
  });

  it('clears all but inputs and counters', async () => {
    const { master } = await startSim();
    await master.stop();
    await (await master.extension()).setInput(3, true);
    const places = [
      ['O', 40],
      ['F', 9],
      ['R', 9],
      ['T', 9],
      ['C', 100],
    ] as const;
    for (const [medium, number] of places) await master.write(medium, number, [1]);
    await master.clear('all');
    const values = await Promise.all(places.map(([medium, at]) => master.read(medium, at, 1)));
    expect(values.flat()).toEqual([0, 0, 0, 0, 1]);
    expect(await master.read('I', 3, 1)).toEqual([1]);
  });

  it('refuses a range that passes the last address, and writes none of it', async () => {
    const { master } = await startSim();
    await expect(master.read('T', 1599, 2)).rejects.toThrow('NAK 1');
    await expect(master.readDataBlock(4000, 2, 2)).rejects.toThrow('NAK 1');
    await expect(master.write('F', 16383, [1, 1])).rejects.toThrow('NAK 1');
    expect(await master.read('F', 16383, 1)).toEqual([0]);
  });

  it('is silent for another station, a bad CRC and noise', async () => {
    const { socket, line, master } = await startSim();
    const heard = vi.fn();
    socket.on('message', heard);
    for (const hex of ['0000000d01000001000a205319', '', 'ff'])
      socket.send(Buffer.from(hex, 'hex'));
    const elsewhere = new EtherLine(
      { send: (bytes) => socket.send(bytes), onDatagram: () => undefined },
      { timeoutMs: 1 },
    );
    await expect(new Master(elsewhere, 11).readStatus()).rejects.toThrow('does not answer');
    // Loopback keeps the order, so any answer to the above would come before these two.
    await findStation(line);
    await master.readStatus();
    expect(heard).toHaveBeenCalledTimes(2);
  });

  it('runs the parking example', async () => {
    const { master } = await startSim({ path: join(REPOSITORY, 'examples/parking') });
    const extension = await master.extension();
    const cycles = async () => (await extension.readProgramState()).cycles;
    for (let change = 0; change < 16; change++) {
      expect(await master.read('O', 32, 1)).toEqual([change < 15 ? 0 : 1]);
      await extension.setInput(0, change % 2 === 0);
      const before = await cycles();
      await poll(cycles).toBeGreaterThan(before + 2);
    }
  });
});

describe('the command', () => {
  it('prints one line when it is ready, and ends cleanly on Ctrl+C', async () => {
    const child = startPcd(['sim', programFile(), ...ON_ANY_PORT]);
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text));
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const [status] = await once(child, 'close');
    // Windows has no signals: there the process is ended from outside.
    expect(status).toBe(process.platform === 'win32' ? null : 0);
    expect(output).toMatch(
      /^plant runs at udp:\/\/127\.0\.0\.1:[1-9]\d*\/10\. Ctrl\+C ends it\.\n$/,
    );
  });

  it('names the instructions that are not simulated', async () => {
    const path = programFile(PROGRAM.replace('STH F 0', 'PID R 100'));
    const [text] = await once(startPcd(['sim', path, ...ON_ANY_PORT]).stderr, 'data');
    expect(text).toContain('not simulated and do nothing here: PID at plant.src:10.');
  });

  it('says that a port is in use', async () => {
    const listen = `127.0.0.1:${(await startSim()).port}`;
    expect(await runPcd(['sim', programFile(), '--listen', listen, '--station', '1'])).toEqual({
      status: 1,
      stdout: '',
      stderr: `Cannot listen on ${listen}: another program uses this port.\n`,
    });
  });

  it.each(['5050', '127.0.0.1', ':5050', '127.0.0.1:65536', '::1:5050', 'udp://127.0.0.1:5050'])(
    'does not take %s for --listen',
    async (listen) => {
      const result = await runPcd(['sim', programFile(), '--listen', listen, '--station', '1']);
      expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('HOST:PORT') });
    },
  );

  it('reports build errors, and does not start', async () => {
    const path = programFile(PROGRAM.replace('STH', 'STX'));
    const { status, stdout } = await runPcd(['sim', path, ...ON_ANY_PORT, '--json']);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      diagnostics: [{ severity: 'error', file: 'plant.src', line: 10 }],
    });
  });
});
