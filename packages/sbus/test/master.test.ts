import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { commands, findStation, handle, Master, programInfoHandlers, ReadPlan } from '../src';
import { clockAt, formatTimestamp } from '../src/commands/clock';
import { decodeFrame, encodeFrame } from '../src/wire/ether-frame';
import type { Telegram } from '../src/wire/telegram';
import { connect, memory, STATION, type Weather } from './station';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function settled<Value>(promise: Promise<Value>) {
  await Promise.allSettled([promise, vi.runAllTimersAsync()]);
  return promise;
}

function losingFirst(count: number): Weather {
  return (datagram) => (count-- > 0 ? [] : [[0, datagram]]);
}

function withTelegram(datagram: Uint8Array, telegram: Telegram) {
  return encodeFrame({ ...decodeFrame(datagram)!, telegram });
}

describe('on a bad line', () => {
  it('tries three times with the same bytes', async () => {
    const { master, sent } = connect(memory().handlers, { answers: losingFirst(2) });
    expect(await settled(master.read('R', 7, 1))).toEqual([7]);
    expect(sent).toEqual([sent[0], sent[0], sent[0]]);
  });

  it('gives up after the third, and then serves the next request', async () => {
    const { master, sent } = connect(memory().handlers, { requests: losingFirst(3) });
    await expect(settled(master.read('R', 7, 1))).rejects.toThrow('Station 10 does not answer.');
    expect(sent).toHaveLength(3);
    expect(await settled(master.read('R', 8, 1))).toEqual([8]);
  });

  it('keeps one request outstanding', async () => {
    const { master, sent } = connect(memory().handlers, { answers: (answer) => [[100, answer]] });
    const reads = Promise.all([master.read('R', 1, 1), master.read('R', 2, 1)]);
    await vi.advanceTimersByTimeAsync(99);
    expect(sent).toHaveLength(1);
    expect(await settled(reads)).toEqual([[1], [2]]);
  });

  it('takes no late or repeated answer for that of the next request', async () => {
    const answers: Weather = (answer) => [300, 310, 700].map((delayMs) => [delayMs, answer]);
    const { master } = connect(memory().handlers, { answers });
    const reads = Promise.all([1, 2, 3].map((address) => master.read('R', address, 1)));
    expect(await settled(reads)).toEqual([[1], [2], [3]]);
  });

  it.each<[string, (answer: Uint8Array) => Uint8Array]>([
    ['a flipped bit', (answer) => answer.with(12, answer[12]! ^ 1)],
    ['a cut end', (answer) => answer.slice(0, -1)],
    ['too much data', (answer) => withTelegram(answer, { kind: 'data', data: new Uint8Array(8) })],
    ['an ACK for data', (answer) => withTelegram(answer, { kind: 'acknowledge', code: 0 })],
  ])('passes over an answer with %s', async (_, damage) => {
    const answers: Weather = (answer) => [
      [1, damage(answer)],
      [2, answer],
    ];
    const { master, sent } = connect(memory().handlers, { answers });
    expect(await settled(master.read('R', 7, 1))).toEqual([7]);
    expect(sent).toHaveLength(1);
  });

  it.each(['cold', 'warm'] as const)('sends a %s restart only once', async (start) => {
    const restart = vi.fn();
    const handlers = [handle(commands.restart[start].allCpus, restart)];
    const { master } = connect(handlers, { answers: losingFirst(1) });
    await expect(settled(master.restart(start))).rejects.toThrow(
      'did not confirm the order to restart',
    );
    expect(restart).toHaveBeenCalledOnce();
  });

  it('waits for a restart as long as for three tries', async () => {
    const handlers = [handle(commands.restart.cold.allCpus, () => undefined)];
    const { master } = connect(handlers, { answers: (answer) => [[700, answer]] });
    await expect(settled(master.restart('cold'))).resolves.toBeUndefined();
  });
});

it.each([
  [1, 'The controller refused to write registers (NAK 1).'],
  [2, 'The controller refused to write registers: it needs a password.'],
  [0x100, 'The controller refused to write registers (NAK 256).'],
])('takes code %i for a refusal, and does not try again', async (code, message) => {
  const answers: Weather = (answer) => [[0, withTelegram(answer, { kind: 'acknowledge', code })]];
  const { master, sent } = connect(memory().handlers, { answers });
  await expect(master.write('R', 0, [1])).rejects.toMatchObject({ code, message });
  expect(sent).toHaveLength(1);
});

it('follows sequence number 65535 with 1', async () => {
  const { line, sent } = connect([]);
  vi.useRealTimers();
  for (let request = 0; request <= 0xffff; request++) await findStation(line);
  expect(sent.slice(-2).map((datagram) => decodeFrame(datagram)!.sequence)).toEqual([0xffff, 1]);
});

it('finds a station by broadcast, and cannot be made for the broadcast number', async () => {
  const { line } = connect([]);
  expect(await findStation(line)).toBe(STATION);
  expect(() => new Master(line, 255)).toThrow(RangeError);
});

it('reads program information that takes several telegrams', async () => {
  const info = { DeviceName: 'Lüftung', ProgramID: 'A'.repeat(300) };
  const { master } = connect(programInfoHandlers(() => info));
  expect(await master.readProgramInfo()).toEqual(info);
});

describe('a range', () => {
  it.each([
    ['R', 32, 1],
    ['R', 33, 2],
    ['F', 128, 1],
    ['F', 300, 3],
  ] as const)('of %s with %i elements takes %i telegrams', async (medium, count, telegrams) => {
    const station = memory();
    const { master, sent } = connect(station.handlers);
    const values = Array.from({ length: count }, (_, i) => (medium === 'R' ? ~i : i % 2));
    await master.write(medium, 5, values);
    expect(station[medium].slice(5, 5 + count)).toEqual(values);
    expect(await master.read(medium, 5, count)).toEqual(values);
    expect(sent).toHaveLength(2 * telegrams);
  });

  it.each([
    ['R', 2 ** 31],
    ['R', 1.5],
    ['F', 2],
  ] as const)('of %s is not written at all if its last value is %d', async (medium, value) => {
    const { master, sent } = connect(memory().handlers);
    await expect(master.write(medium, 0, [...Array(200).fill(0), value])).rejects.toThrow(
      RangeError,
    );
    expect(sent).toEqual([]);
  });
});

describe('a read plan', () => {
  const registers = (...numbers: number[]) =>
    numbers.map((number) => ({ medium: 'R' as const, number, value: number }));

  it('merges neighbours, in any order and however often they are named', async () => {
    const { master, sent } = connect(memory().handlers);
    const flag = { medium: 'F' as const, number: 3, value: 1 };
    const plan = new ReadPlan([...registers(41, 10, 500, 10, 42, 73), flag]);
    expect(await plan.read(master)).toEqual([flag, ...registers(10, 41, 42, 73, 500)]);
    expect(sent).toHaveLength(4);
  });

  it('leaves out what the controller lacks, and does not ask for it again', async () => {
    const { master, sent } = connect(memory({ size: 100, lacking: [5] }).handlers);
    const plan = new ReadPlan(registers(4, 6, 98, 99, 100, 101, 9000));
    expect(await plan.read(master)).toEqual(registers(4, 6, 98, 99));
    sent.length = 0;
    expect(await plan.read(master)).toEqual(registers(4, 6, 98, 99));
    expect(sent).toHaveLength(3);
  });

  it('does not take silence for a missing address', async () => {
    const { master } = connect(memory().handlers, { answers: losingFirst(3) });
    const plan = new ReadPlan(registers(1));
    await expect(settled(plan.read(master))).rejects.toThrow('does not answer');
    expect(await plan.read(master)).toEqual(registers(1));
  });
});

it.each([
  ['2003-02-14 10:06:58', 7, 5],
  ['2027-01-03 23:59:59', 53, 7],
  ['2029-12-31 00:00:00', 1, 1],
])('finds the week and the weekday of %s', (time, week, weekday) => {
  expect(clockAt(time)).toMatchObject({ week, weekday });
  expect(formatTimestamp(clockAt(time))).toBe(time);
});
