import { ByteReader, ByteWriter, MalformedError } from './bytes';
import { crc16 } from './crc';
import { choice, decode, record, u16, u32 } from './layout';
import { sizeOf, type Telegram, telegram } from './telegram';

/** One UDP datagram of Ether-S-Bus. */
export interface EtherFrame {
  /** Programming tools ask with 1, and controllers answer with 0. */
  version: number;
  /** Chosen by the master, and echoed in the answer. */
  sequence: number;
  telegram: Telegram;
}

const LENGTH_SIZE = 4;
const HEADER_SIZE = 4;
const CRC_SIZE = 2;

const zeroOrOne = choice<number>([
  [0, 0],
  [1, 1],
]);

/** What lies between the length and the CRC. */
const content = record({ version: zeroOrOne, protocol: zeroOrOne, sequence: u16, telegram });

export function encodeFrame({ version, sequence, telegram }: EtherFrame): Uint8Array {
  const output = new ByteWriter();
  u32.write(output, LENGTH_SIZE + HEADER_SIZE + sizeOf(telegram) + CRC_SIZE);
  content.write(output, { version, protocol: 0, sequence, telegram });
  u16.write(output, crc16(output.toBytes()));
  return output.toBytes();
}

/** Gives nothing for a damaged datagram, which both sides treat as one that never came. */
export function decodeFrame(received: Uint8Array): EtherFrame | undefined {
  // Node's own kind of array is slow to cut.
  const datagram = new Uint8Array(received.buffer, received.byteOffset, received.length);
  try {
    const length = u32.read(new ByteReader(datagram));
    if (length !== datagram.length || crc16(datagram) !== 0) return undefined;
    const frame = decode(content, datagram.subarray(LENGTH_SIZE, -CRC_SIZE));
    return { version: frame.version, sequence: frame.sequence, telegram: frame.telegram };
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}
