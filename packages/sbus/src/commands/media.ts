import { MalformedError, requireWithin } from '../wire/bytes';
import { bits, counted, countUpTo, type Layout, record, u16, word, words } from '../wire/layout';
import { type Command, order, query } from './command';

export type Medium = 'I' | 'O' | 'F' | 'R' | 'T' | 'C';
/** S-Bus has no command that writes inputs. */
export type WritableMedium = Exclude<Medium, 'I'>;

export interface Address {
  medium: Medium;
  number: number;
}

export const WORDS_PER_TELEGRAM = 32;
const BITS_PER_TELEGRAM = 128;

export const ELEMENTS_PER_TELEGRAM: Record<Medium, number> = {
  I: BITS_PER_TELEGRAM,
  O: BITS_PER_TELEGRAM,
  F: BITS_PER_TELEGRAM,
  R: WORDS_PER_TELEGRAM,
  T: WORDS_PER_TELEGRAM,
  C: WORDS_PER_TELEGRAM,
};

export type ReadCommand = Command<{ count: number; address: number }, number[]>;
export type WriteCommand = Command<{ address: number; values: number[] }, void>;

export const wordCount = countUpTo(WORDS_PER_TELEGRAM);
const bitCount = countUpTo(BITS_PER_TELEGRAM);

function readWords(code: number, name: string): ReadCommand {
  const request = record({ count: wordCount, address: u16 });
  return { code: [code], name, request, answer: ({ count }) => words(count) };
}

function readBits(code: number, name: string): ReadCommand {
  const request = record({ count: bitCount, address: u16 });
  return { code: [code], name, request, answer: ({ count }) => bits(count) };
}

/** The words of a write have no count of their own: they fill the rest of the telegram. */
const writtenWords: Layout<number[]> = {
  write(output, values) {
    requireWithin(values.length, 1, WORDS_PER_TELEGRAM);
    words(values.length).write(output, values);
  },
  read(input) {
    const count = Math.ceil(input.remaining / 4);
    if (count < 1 || count > WORDS_PER_TELEGRAM) {
      throw new MalformedError(`A write holds 1 to ${WORDS_PER_TELEGRAM} words.`);
    }
    return words(count).read(input);
  },
};

const writtenBits: Layout<number[]> = {
  write(output, values) {
    bitCount.write(output, values.length);
    bits(values.length).write(output, values);
  },
  read: (input) => bits(bitCount.read(input)).read(input),
};

function write(code: number, name: string, values: Layout<number[]>): WriteCommand {
  return order([code], name, counted(record({ address: u16, values })));
}

export const readMedium: Record<Medium, ReadCommand> = {
  C: readWords(0x00, 'read counters'),
  F: readBits(0x02, 'read flags'),
  I: readBits(0x03, 'read inputs'),
  O: readBits(0x05, 'read outputs'),
  R: readWords(0x06, 'read registers'),
  T: readWords(0x07, 'read timers'),
};

export const writeMedium: Record<WritableMedium, WriteCommand> = {
  C: write(0x0a, 'write counters', writtenWords),
  F: write(0x0b, 'write flags', writtenBits),
  O: write(0x0d, 'write outputs', writtenBits),
  R: write(0x0e, 'write registers', writtenWords),
  T: write(0x0f, 'write timers', writtenWords),
};

export const readDisplay = query([0x01], 'read its display register', word);

export const readDataBlock: Command<{ count: number; block: number; element: number }, number[]> = {
  code: [0x96],
  name: 'read a data block',
  request: record({ count: wordCount, block: u16, element: u16 }),
  answer: ({ count }) => words(count),
};
