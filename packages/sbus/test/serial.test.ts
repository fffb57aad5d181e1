import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { commands, handle, Master, SerialLine, serveSerial, Slave } from '../src';
import { encodeSerialFrame, type SerialFrame, SerialFrameReader } from '../src/wire/serial-frame';
import { frames } from './fixtures/serial-vectors.json' with { type: 'json' };
import { memory, STATION, type Weather } from './station';
import { fromHex, toHex } from './vectors';

function framesIn(bytes: Uint8Array) {
  const found: SerialFrame[] = [];
  const reader = new SerialFrameReader((frame) => found.push(frame) > 0);
  for (const byte of bytes) reader.push(Uint8Array.of(byte));
  return found;
}

it.each(frames)('reads and writes $meaning', ({ unescaped, wire }) => {
  const [frame, other] = framesIn(fromHex(`00ff${wire}`));
  expect(other).toBeUndefined();
  expect(unescaped.slice(2, 4)).toBe(
    { request: '00', data: '01', acknowledge: '02' }[frame!.telegram.kind],
  );
  expect(toHex(encodeSerialFrame(frame!))).toBe(wire);
});

describe.each(['data', 'secure'] as const)('a line in %s mode', (mode) => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  const fair: Weather = (bytes) => [[1, bytes]];

  function connect({ answers = fair, echoes = false } = {}) {
    const { R, handlers } = memory();
    const restarts = vi.fn();
    const slave = new Slave(STATION, [
      ...handlers,
      handle(commands.restart.cold.allCpus, restarts),
    ]);
    const sent: Uint8Array[] = [];
    let toMaster: (bytes: Uint8Array) => void;
    let toSlave: typeof toMaster;
    const answer = (bytes: Uint8Array) =>
      answers(bytes).forEach(([delay, copy]) => setTimeout(() => toMaster(copy), delay));
    serveSerial(slave, { onBytes: (take) => (toSlave = take), send: answer }, 9600);
    function send(bytes: Uint8Array) {
      sent.push(bytes);
      if (echoes) setTimeout(() => toMaster(bytes));
      setTimeout(() => toSlave(bytes));
    }
    const line = new SerialLine(
      { onBytes: (take) => (toMaster = take), send },
      { baud: 9600, mode },
    );
    return { master: new Master(line, STATION), R, sent, restarts };
  }

  async function settled<Result>(work: Promise<Result>) {
    await Promise.allSettled([work, vi.runAllTimersAsync()]);
    return work;
  }

  /** Treats the first answer so, and lets the others pass. */
  function atFirst(weather: Weather): Weather {
    let count = 0;
    return (bytes) => (count++ === 0 ? weather : fair)(bytes);
  }

  it('carries any words, whatever needs an escape', async () => {
    const { master } = connect();
    const word = fc.oneof(fc.integer(), fc.constantFrom(0xb5, 0xc5, 0xb5c5b5c5 | 0, 0xc500));
    await fc.assert(
      fc.asyncProperty(fc.nat(900), fc.array(word, { maxLength: 70 }), async (first, values) => {
        await settled(master.write('R', first, values));
        expect(await settled(master.read('R', first, values.length))).toEqual(values);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('passes the sequence numbers B5 and C5, and wraps, without a second try', async () => {
    const { master, sent } = connect();
    for (let number = 0; number < 600; number++) {
      expect(await settled(master.read('R', number, 1))).toEqual([number]);
    }
    expect(sent).toHaveLength(600);
    expect(sent.some((bytes) => bytes[1] === 0x10)).toBe(mode === 'secure');
  });

  it.each<[string, Weather]>([
    ['lost', () => []],
    [
      'corrupt',
      (bytes) => [[1, bytes.map((byte, at) => (at === bytes.length - 3 ? ~byte : byte))]],
    ],
    ['cut short', (bytes) => [[1, bytes.subarray(0, -1)]]],
    ['late', (bytes) => [[500, bytes]]],
    ['later than all tries', (bytes) => [[1300, bytes]]],
    ['repeated at once', (bytes) => [1, 2].map((delay) => [delay, bytes])],
  ])('never takes an answer that is %s for the next one', async (_, weather) => {
    const { master } = connect({ answers: atFirst(weather) });
    const numbers = Array.from({ length: 300 }, (_, index) => index + 1);
    const read = await settled(Promise.all(numbers.map((number) => master.read('R', number, 1))));
    expect(read.flat()).toEqual(numbers);
  });

  it('ignores the echo of an RS-485 adapter', async () => {
    expect(await settled(connect({ echoes: true }).master.read('R', 7, 2))).toEqual([7, 8]);
  });

  it('sends a restart once, and says that it may have taken place', async () => {
    const { master, restarts } = connect({ answers: () => [] });
    await expect(settled(master.restart('cold'))).rejects.toThrow('check whether it took place');
    expect(restarts).toHaveBeenCalledOnce();
  });
});

it('reads the unescaped sequence number C5 of older firmware', () => {
  expect(framesIn(fromHex('b51106c5b502000023f4'))).toEqual([
    { sequence: 0xc5, telegram: { kind: 'acknowledge', code: 0 } },
  ]);
});
