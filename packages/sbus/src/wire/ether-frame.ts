import { ByteWriter, MalformedError } from './bytes';
import { crc16 } from './crc';
import { choice, decode, encode, record, u16, u32 } from './layout';
import { type Telegram, telegram } from './telegram';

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
    if (length !== datagram.length || crc16(datagram) !== 0) return undefined;
    const { protocol, ...frame } = decode(content, datagram.subarray(LENGTH_SIZE, -CRC_SIZE));
    return frame;
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}
