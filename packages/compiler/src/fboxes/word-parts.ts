// Single bits and bytes of an integer.
import { each, family } from './built-in';
import { bit, constant, integer, parameter, repeated } from './members';

const PLACE = constant(parameter('place', 'Bit number', 0, [0, 31]));
const BYTES = {
  caption: 'Bytes',
  stretch: { min: 1, max: 4 },
  operands: [{ id: 'first', label: 'First', accepts: ['K'] }],
};
const COUNTING =
  'The field says which byte the top row is. Byte 0 is the lowest, and follows byte 3.';

function byteOf(row: number): string {
  return `B (first+${row - 1})%4`;
}

export const WORD_PARTS = family('word', 'Word logic', [
  {
    id: 'take-bit',
    name: 'Take bit',
    caption: 'Bit of',
    summary: 'Gives one bit of an integer.',
    help: 'Bit 0 is the lowest.',
    keywords: ['int to bin', 'test bit'],
    inputs: [integer('in')],
    outputs: [bit('out')],
    adjust: [PLACE],
    code: `
      COPY in, tmp1
      ACC L
      SHIR tmp1, place+1
      OUT out`,
    example: {
      about: 'Bit 2 of a status word tells of a fault.',
      values: { place: 2 },
      steps: [
        { set: { in: 4 }, expect: { out: 1 } },
        { set: { in: 11 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'place-bit',
    name: 'Place bit',
    caption: 'As bit',
    summary: 'Gives an integer in which one bit follows the input, and all others are 0.',
    help: 'Bit 0 is the lowest. Add several of them to make a status word.',
    keywords: ['bin to int'],
    inputs: [bit('in')],
    outputs: [integer('out')],
    adjust: [PLACE],
    code: ({ constants: { place = 0 } }) => `
      LD out, 0
      STH in
      JR L done
      LD out, ${1 << place}
      done:`,
    example: {
      about: 'A fault becomes bit 3 of a status word.',
      values: { place: 3 },
      steps: [
        { set: { in: 1 }, expect: { out: 8 } },
        { set: { in: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'take-bytes',
    name: 'Take bytes',
    summary: 'Gives up to four bytes of an integer, each from 0 to 255, and passes it on.',
    help: COUNTING,
    keywords: ['move byte'],
    ...BYTES,
    inputs: [integer('in', 'In')],
    outputs: [integer('out', 'Out'), repeated(integer('byte'))],
    code: ({ rows }) => `
      ${each(rows, (row) => `LD byte${row}, 0\nMOV in, ${byteOf(row)}, byte${row}, B 0`)}
      COPY in, out`,
    example: {
      about: 'The two middle bytes.',
      size: 2,
      operands: { first: '1' },
      steps: [{ set: { in: 0x04030201 }, expect: { byte1: 2, byte2: 3 } }],
    },
  },
  {
    id: 'put-bytes',
    name: 'Put bytes',
    summary: 'Passes an integer on, with up to four of its bytes replaced.',
    help: COUNTING,
    keywords: ['move byte'],
    ...BYTES,
    inputs: [integer('in', 'In'), repeated(integer('byte'))],
    outputs: [integer('out', 'Out')],
    code: ({ rows }) => `
      COPY in, out
      ${each(rows, (row) => `MOV byte${row}, B 0, out, ${byteOf(row)}`)}`,
    example: {
      about: 'The second byte is replaced.',
      operands: { first: '1' },
      steps: [{ set: { in: 5, byte1: 1 }, expect: { out: 261 } }],
    },
  },
]);
