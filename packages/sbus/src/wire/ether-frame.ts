import crc16 from 'crc/calculators/crc16xmodem';
import { ByteWriter, MalformedError } from './bytes';
import { choice, decode, encode, type Layout, record, u8, u16, u32 } from './layout';
import type { Telegram } from './telegram';

/** One UDP datagram of Ether-S-Bus. */
export interface EtherFrame {
  /** Programming tools ask with 1, and controllers answer with 0. */
  version: number;
  /** Chosen by the master, and echoed in the answer. */
  sequence: number;
  telegram: Telegram;
}

const LENGTH_SIZE = 4;
const CRC_SIZE = 2;

const zeroOrOne = choice<number>([
  [0, 0],
  [1, 1],
]);

const attribute = choice<Telegram['kind']>([
  [0, 'request'],
  [1, 'data'],
  [2, 'acknowledge'],
]);

const telegram: Layout<Telegram> = {
  write(output, value) {
    attribute.write(output, value.kind);
    switch (value.kind) {
      case 'request':
        u8.write(output, value.station);
        return output.put(value.body);
      case 'data':
        return output.put(value.data);
      case 'acknowledge':
        return u16.write(output, value.code);
    }
  },
  read(input) {
    const kind = attribute.read(input);
    if (kind === 'acknowledge') return { kind, code: u16.read(input) };
    const rest = (): Uint8Array => input.take(Math.max(input.remaining, 1));
    return kind === 'data'
      ? { kind, data: rest() }
      : { kind, station: u8.read(input), body: rest() };
  },
};

/** What lies between the length and the CRC. */
const content = record({ version: zeroOrOne, protocol: zeroOrOne, sequence: u16, telegram });

export function encodeFrame(frame: EtherFrame): Uint8Array {
  const bytes = encode(content, { ...frame, protocol: 0 });
  const output = new ByteWriter();
  u32.write(output, LENGTH_SIZE + bytes.length + CRC_SIZE);
  output.put(bytes);
  u16.write(output, crc16(output.toBytes()));
  return output.toBytes();
}

/** Gives nothing for a damaged datagram, which both sides treat as one that never came. */
export function decodeFrame(datagram: Uint8Array): EtherFrame | undefined {
  try {
    const length = decode(u32, datagram.subarray(0, LENGTH_SIZE));
    // Over a whole frame, its own CRC included, the CRC is 0.
    if (length !== datagram.length || crc16(datagram) !== 0) return undefined;
    const { protocol, ...frame } = decode(content, datagram.subarray(LENGTH_SIZE, -CRC_SIZE));
    return frame;
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}
