import crc16 from 'crc/calculators/crc16xmodem';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extensionHandlers, Slave } from '../src';
import { decodeAnswer, decodeRequest } from '../src/commands/command';
import { MalformedError } from '../src/wire/bytes';
import { decodeFrame, encodeFrame } from '../src/wire/ether-frame';
import type { Request } from '../src/wire/telegram';
import { memory, STATION } from './station';
import { commandWithCode, exchanges, fromHex } from './vectors';

const NAK = { kind: 'acknowledge', code: 1 };
const SEEDED = { seed: 5050, numRuns: 5000 };

function request(body: string, station = STATION): Request {
  return { kind: 'request', station, body: fromHex(body.replaceAll(' ', '')) };
}

describe('a slave', () => {
  it('answers with version 0 and the sequence number of the request', () => {
    const slave = new Slave(STATION, memory().handlers);
    const datagram = encodeFrame({ version: 1, sequence: 0xb5c5, telegram: request('06 00 0007') });
    expect(decodeFrame(slave.answerDatagram(datagram)!)).toEqual({
      version: 0,
      sequence: 0xb5c5,
      telegram: { kind: 'data', data: fromHex('00000007') },
    });
  });

  it('acts on a broadcast in silence, and leaves other stations alone', () => {
    const { R, handlers } = memory();
    const slave = new Slave(STATION, handlers);
    expect(slave.answer(request('0e 05 0000 0000002a', 255))).toBeUndefined();
    expect(slave.answer(request('0e 05 0001 0000002a', 11))).toBeUndefined();
    expect(R.slice(0, 2)).toEqual([42, 1]);
  });

  it.each([
    ['an unknown command', '77'],
    ['33 registers', '06 20 0000'],
    ['129 flags', '02 80 0000'],
    ['a missing byte', '06 00 00'],
    ['a byte too many', '06 00 0000 00'],
    ['a write of nothing', '0e 01 0000'],
    ['a write of 33 words', `0e 85 0000 ${'00000001'.repeat(33)}`],
    ['a write of a word and a half', '0e 07 0000 00000001 0000'],
    ['a write whose count is wrong', '0e 09 0000 00000001'],
    ['nine flags in one byte', '0b 03 0000 08 ff'],
  ])('refuses %s', (_, body) => {
    const station = memory();
    expect(new Slave(STATION, station.handlers).answer(request(body))).toEqual(NAK);
    expect([station.R, station.F]).toEqual([memory().R, memory().F]);
  });
});

describe('a damaged telegram', () => {
  const datagrams = exchanges
    .flatMap(({ request, response }) => (response ? [request, response] : [request]))
    .map(({ hex }) => fromHex(hex));

  /** Changes, cuts or lengthens the content, then mends length and CRC so that it gets through. */
  const mutation = fc
    .record({ at: fc.nat(), remove: fc.nat(6), insert: fc.uint8Array({ maxLength: 6 }) })
    .map(({ at, remove, insert }) => (datagram: Uint8Array) => {
      const content = [...datagram.subarray(4, -2)];
      content.splice(at % (content.length + 1), remove, ...insert);
      const frame = Buffer.from([0, 0, 0, 0, ...content, 0, 0]);
      frame.writeUInt32BE(frame.length);
      frame.writeUInt16BE(crc16(frame.subarray(0, -2)), frame.length - 2);
      return frame;
    });

  it('is no frame if it is cut short or has one bit flipped', () => {
    const damaged = datagrams.flatMap((datagram) =>
      [...datagram].flatMap((byte, at) => [
        datagram.slice(0, at),
        datagram.with(at, byte ^ (1 << (at % 8))),
      ]),
    );
    expect(damaged.filter(decodeFrame)).toEqual([]);
  });

  it('with a good CRC is read, or found to be malformed', () => {
    const answered = fc.constantFrom(...exchanges.filter(({ response }) => response));
    fc.assert(
      fc.property(answered, mutation, ({ request, response }, mutate) => {
        const command = commandWithCode(request.command);
        const args = decodeRequest(command, fromHex(request.hex).subarray(10, -2));
        for (const { hex } of [request, response!]) {
          try {
            const telegram = decodeFrame(mutate(fromHex(hex)))?.telegram;
            if (telegram?.kind === 'request') decodeRequest(command, telegram.body);
            else if (telegram) decodeAnswer(command, args, telegram);
          } catch (error) {
            expect(error).toBeInstanceOf(MalformedError);
          }
        }
      }),
      SEEDED,
    );
  });

  it('gets a sound answer from a slave, or none', () => {
    const slave = new Slave(STATION, [
      ...memory().handlers,
      ...extensionHandlers({
        programState: () => ({ cycles: 0, buildId: null, haltReason: null }),
        setInput: () => undefined,
        load: () => expect.unreachable(),
      }),
    ]);
    const extension = ['e700', 'e701 0000 01', 'e710 00000001 00000002 00000003', 'e712 00000001']
      .concat('e711 00000001 00000000 0002 abcd')
      .map((body) => encodeFrame({ version: 1, sequence: 1, telegram: request(body) }));
    const original = fc.oneof(fc.constantFrom(...datagrams), fc.constantFrom(...extension));
    fc.assert(
      fc.property(original, mutation, (datagram, mutate) => {
        const answer = slave.answerDatagram(mutate(datagram));
        return answer === undefined || decodeFrame(answer) !== undefined;
      }),
      SEEDED,
    );
  });
});
