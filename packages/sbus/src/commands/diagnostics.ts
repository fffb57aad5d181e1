import { counted, countUpTo, fixedBytes, type Layout, record, u8, u16, u24 } from '../wire/layout';
import { type Command, query } from './command';

export interface StatusFlags {
  accu: boolean;
  error: boolean;
  negative: boolean;
  zero: boolean;
}

/** Where the program stands. It holds together only while the controller is stopped. */
export interface CpuState extends StatusFlags {
  index: number;
  line: number;
  /** Such as `PB 7`. */
  block: string;
}

/** From bit 0 up. */
const FLAGS = ['accu', 'error', 'negative', 'zero'] as const;

const statusFlags: Layout<StatusFlags> = {
  write: (output, flags) =>
    u8.write(
      output,
      FLAGS.reduce((byte, name, bit) => byte | (Number(flags[name]) << bit), 0),
    ),
  read(input) {
    const byte = u8.read(input);
    const isSet = (name: (typeof FLAGS)[number]): boolean =>
      (byte & (1 << FLAGS.indexOf(name))) !== 0;
    return {
      accu: isSet('accu'),
      error: isSet('error'),
      negative: isSet('negative'),
      zero: isSet('zero'),
    };
  },
};

export const readStatusFlags = query([0x46], 'tell its ACCU and flags', statusFlags);
export const readIndexRegister = query([0x49], 'tell its index register', u16);
export const readInstructionPointer = query([0x4a], 'tell its program line', u24);
export const readCurrentBlock = query(
  [0x9d],
  'tell its current block',
  record({ blockType: u8, block: u16 }),
);

/** By their codes. */
export const BLOCK_TYPES = ['COB', 'XOB', 'PB', 'FB', 'ST', 'TR', 'TEXT', 'DB', 'SB'];

/** Where in its memory the history lies. */
export const findHistory = query(
  [0x4b],
  'tell where its history is',
  record({ address: u24, entries: u16 }),
);

/** The most that a controller has been seen to give. */
export const BYTES_PER_TELEGRAM = 128;

export const readBytes: Command<{ count: number; address: number }, Uint8Array> = {
  code: [0x47],
  name: 'read its memory',
  request: record({ count: countUpTo(BYTES_PER_TELEGRAM), address: u24 }),
  answer: ({ count }) => fixedBytes(count),
};

const sized: Layout<Uint8Array> = {
  write(output, bytes) {
    u8.write(output, bytes.length);
    output.put(bytes);
  },
  read: (input) => input.take(u8.read(input)),
};

/** Only the items that take no further argument. An empty answer is no error. */
export const readSystemInformation: Command<{ item: number }, Uint8Array> = {
  code: [0xab],
  name: 'give system information',
  request: counted(record({ item: u8 })),
  answer: () => sized,
};
