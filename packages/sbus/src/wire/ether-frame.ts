import { ByteReader, ByteWriter, MalformedError } from './bytes';
import { crc16 } from './crc';
import { choice, type Layout, u16, u32 } from './layout';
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
const PROTOCOL = 0;

const zeroOrOne = choice<number>([
  [0, 0],
  [1, 1],
]);

/** What lies between the length and the CRC. As a `record`, it would slow every exchange. */
const content: Layout<EtherFrame> = {
  write(output, frame) {
    zeroOrOne.write(output, frame.version);
    zeroOrOne.write(output, PROTOCOL);
    u16.write(output, frame.sequence);
    telegram.write(output, frame.telegram);
  },
  read(input) {
    const version = zeroOrOne.read(input);
    zeroOrOne.read(input); // The protocol.
    return { version, sequence: u16.read(input), telegram: telegram.read(input) };
  },
};

export function encodeFrame(frame: EtherFrame): Uint8Array {
  const output = new ByteWriter();
  u32.write(output, LENGTH_SIZE + HEADER_SIZE + sizeOf(frame.telegram) + CRC_SIZE);
  content.write(output, frame);
  u16.write(output, crc16(output.toBytes()));
  return output.toBytes();
}

/** Gives nothing for a damaged datagram, which both sides treat as one that never came. */
export function decodeFrame(received: Uint8Array): EtherFrame | undefined {
  // Node's own kind of array is slow to cut.
  const { buffer, byteOffset, length } = received;
  const input = new ByteReader(new Uint8Array(buffer, byteOffset, Math.max(length - CRC_SIZE, 0)));
  try {
    if (u32.read(input) !== length || crc16(received) !== 0) return undefined;
    const frame = content.read(input);
    return input.remaining === 0 ? frame : undefined;
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}
