import { describe, expect, it } from 'vitest';
import { decodeAnswer, decodeRequest, encodeAnswer, encodeRequest } from '../src/commands/command';
import { decodeFrame, encodeFrame } from '../src/wire/ether-frame';
import type { Answer, Request } from '../src/wire/telegram';
import { commandWithCode, exchanges, fromHex, standardCommands, toHex } from './vectors';

type Fields = Record<string, unknown>;

/** A vector's request in the terms of our codecs. */
function argumentsOf(request: Fields) {
  const { hex, version, sequence, station, command, name, ...fields } = request;
  if (command === 0x9c) return { blockType: fields.blockType, block: fields.block };
  if (fields.clock) return fields.clock;
  if (fields.bits) return { address: fields.address, values: fields.bits };
  return Object.keys(fields).length > 0 ? fields : undefined;
}

/** A vector's response in the terms of our codecs. */
function resultOf(command: number, response: Fields) {
  switch (command) {
    case 0x01:
      return (response.values as number[])[0];
    case 0x20:
      return { type: response.pcdType, firmware: response.firmware, spare: 0 };
    case 0x46:
      return Object.fromEntries(
        ['accu', 'error', 'negative', 'zero'].map((name) => [name, response[name] === 1]),
      );
    case 0x47:
    case 0xab:
      return fromHex(response.data as string);
    case 0x4b:
      return { address: response.address, entries: response.entries };
    case 0x9d:
      return { blockType: response.blockType, block: response.block };
    case 0x48: {
      const data = response.data as string;
      const [year, month, day, hour, minute, second] = data.slice(8).match(/../g)!.map(Number);
      const time = { year, month, day, hour, minute, second };
      return { text: response.text, detail: parseInt(data.slice(0, 8), 16), time };
    }
    case 0x9f:
      return Uint8Array.from(Buffer.from(response.text as string, 'latin1'));
  }
  if (response.status) return { R: 'run', S: 'stop', D: 'disconnected' }[response.status as string];
  return response.values ?? response.bits ?? response.clock ?? response.station ?? response.value;
}

describe.each(exchanges)('$id', ({ request, response }) => {
  const command = commandWithCode(request.command);
  const args = argumentsOf(request);

  it('has the same request, written and read', () => {
    const { version, sequence, station } = request;
    const telegram: Request = { kind: 'request', station, body: encodeRequest(command, args) };
    expect(toHex(encodeFrame({ version, sequence, telegram }))).toBe(request.hex);
    expect(decodeFrame(fromHex(request.hex))).toEqual({ version, sequence, telegram });
    expect(decodeRequest(command, telegram.body)).toEqual(args);
  });

  if (!response) return;

  it('has the same answer, written and read', () => {
    const { version, sequence, ackCode } = response;
    const result = ackCode ? undefined : resultOf(request.command, response);
    const telegram: Answer = ackCode
      ? { kind: 'acknowledge', code: ackCode }
      : encodeAnswer(command, args, result);
    expect(toHex(encodeFrame({ version, sequence, telegram }))).toBe(response.hex);
    expect(decodeFrame(fromHex(response.hex))).toEqual({ version, sequence, telegram });
    if (!ackCode) expect(decodeAnswer(command, args, telegram)).toEqual(result);
  });
});

it('gives each code to one command', () => {
  const codes = standardCommands.map(({ code }) => code.join());
  expect(new Set(codes).size).toBe(codes.length);
});
