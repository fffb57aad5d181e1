import { binary, unary } from './any-type';
import { each, family, type Workings } from './built-in';
import { integer, within } from './members';

function shift(caption: string, mnemonic: string): Workings {
  return {
    caption,
    inputs: [integer('in', 'In'), within(integer('bits', 'N', 'By how many bits'), 0, 32)],
    outputs: [integer('out')],
    // The instruction takes only a fixed count, so the count is taken apart.
    code: `
      COPY in, out
      COPY bits, tmp1
      ${each(
        [32, 16, 8, 4, 2, 1],
        (count) => `
          CMP tmp1, K ${count}
          JR N next
          SUB tmp1, K ${count}, tmp1
          ACC L
          ${mnemonic} out, ${count}
          next:`,
      )}`,
  };
}

export const WORD_LOGIC = family('word', 'Word logic', [
  {
    id: 'and',
    name: 'Bitwise and',
    summary: 'Keeps the bits that are 1 in both inputs.',
    help: 'With a constant such as 0FFH on one input, it cuts out a part of a word.',
    ...binary('integer', 'And', 'AND in1, in2, out'),
    keywords: ['mask'],
    example: {
      about: 'The low four bits of a status word.',
      steps: [{ set: { in1: 181, in2: 15 }, expect: { out: 5 } }],
    },
  },
  {
    id: 'or',
    name: 'Bitwise or',
    summary: 'Keeps the bits that are 1 in either input.',
    help: 'With a constant on one input, it sets bits in a word.',
    ...binary('integer', 'Or', 'OR in1, in2, out'),
    example: {
      about: 'The fault words of two drives are merged.',
      steps: [{ set: { in1: 5, in2: 6 }, expect: { out: 7 } }],
    },
  },
  {
    id: 'xor',
    name: 'Bitwise xor',
    summary: 'Keeps the bits in which its inputs differ.',
    help: 'With a constant on one input, it inverts some bits of a word.',
    ...binary('integer', 'Xor', 'OR in1, in2, out\nAND in1, in2, tmp1\nSUB out, tmp1, out'),
    example: {
      about: 'Which feedbacks differ from their commands.',
      steps: [{ set: { in1: 5, in2: 6 }, expect: { out: 3 } }],
    },
  },
  {
    id: 'not',
    name: 'Bitwise not',
    summary: 'Inverts all 32 bits.',
    help: 'The highest bit is the sign, so 0 becomes -1.',
    ...unary('integer', 'Not', 'LD out, -1\nSUB out, in, out'),
    example: {
      about: 'A mask of the blocked alarms becomes one of the others.',
      steps: [{ set: { in: 5 }, expect: { out: -6 } }],
    },
  },
  {
    id: 'shift-left',
    name: 'Shift left',
    summary: 'Moves the bits of a word up.',
    help: 'Zeros come in, and the bits that fall out are lost.',
    ...shift('<<', 'SHIL'),
    example: {
      about: 'The mask of bit 4.',
      steps: [{ set: { in: 1, bits: 4 }, expect: { out: 16 } }],
    },
  },
  {
    id: 'shift-right',
    name: 'Shift right',
    summary: 'Moves the bits of a word down.',
    help: 'Zeros come in, so a negative number loses its sign.',
    ...shift('>>', 'SHIR'),
    example: {
      about: 'A reading of 12 bits stands at the top of 16.',
      steps: [{ set: { in: 65520, bits: 4 }, expect: { out: 4095 } }],
    },
  },
]);
