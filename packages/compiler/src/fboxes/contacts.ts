import { family, type Workings } from './built-in';
import { bit, optional } from './members';

function contact(caption: string, mnemonic: string): Workings {
  return {
    caption,
    keywords: ['ladder'],
    inputs: [optional(bit('in'), 1)],
    outputs: [bit('out')],
    operands: [{ id: 'bit', label: 'Bit', accepts: ['I', 'O', 'F', 'T', 'C'] }],
    code: `STH in\n${mnemonic} bit\nOUT out`,
  };
}

function coil(caption: string, mnemonic: string): Workings {
  return {
    caption,
    keywords: ['ladder'],
    inputs: [bit('in')],
    outputs: [bit('out')],
    operands: [{ id: 'bit', label: 'Bit', accepts: ['O', 'F'] }],
    code: `STH in\n${mnemonic} bit\nOUT out`,
  };
}

const ON_THE_RAIL = 'Without a wire at its input it hangs on the rail. Join branches with an Or.';
const PASSES_ON = 'Its output is its input, so that coils can stand in a row.';

export const CONTACTS = family('ladder', 'Contact and coil', [
  {
    id: 'contact',
    name: 'Make contact',
    summary: 'Passes its input on while the bit is 1.',
    help: ON_THE_RAIL,
    ...contact('-| |-', 'ANH'),
    example: {
      about: 'A start button on I 0.',
      operands: { bit: 'I 0' },
      steps: [
        { set: { in: 1, 'I 0': 0 }, expect: { out: 0 } },
        { set: { 'I 0': 1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'break-contact',
    name: 'Break contact',
    summary: 'Passes its input on while the bit is 0.',
    help: ON_THE_RAIL,
    ...contact('-|/|-', 'ANL'),
    example: {
      about: 'A fault on I 1 breaks the circuit.',
      operands: { bit: 'I 1' },
      steps: [
        { set: { in: 1, 'I 1': 0 }, expect: { out: 1 } },
        { set: { 'I 1': 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'coil',
    name: 'Coil',
    summary: 'Writes its input to the bit.',
    help: PASSES_ON,
    ...coil('-( )-', 'OUT'),
    example: {
      about: 'A contactor on O 32.',
      operands: { bit: 'O 32' },
      steps: [
        { set: { in: 1 }, expect: { 'O 32': 1, out: 1 } },
        { set: { in: 0 }, expect: { 'O 32': 0, out: 0 } },
      ],
    },
  },
  {
    id: 'set-coil',
    name: 'Set coil',
    summary: 'Turns the bit on while its input is 1, and otherwise leaves it alone.',
    help: `A flag that is not volatile stays set through a power cut. ${PASSES_ON}`,
    ...coil('-(S)-', 'SET'),
    example: {
      about: 'A fault is remembered in F 10.',
      operands: { bit: 'F 10' },
      steps: [
        { set: { in: 1 }, expect: { 'F 10': 1 } },
        { set: { in: 0 }, expect: { 'F 10': 1, out: 0 } },
      ],
    },
  },
  {
    id: 'reset-coil',
    name: 'Reset coil',
    summary: 'Turns the bit off while its input is 1, and otherwise leaves it alone.',
    help: `Of a set and a reset in one cycle, the later wins. ${PASSES_ON}`,
    ...coil('-(R)-', 'RES'),
    example: {
      about: 'A button clears the fault in F 10.',
      operands: { bit: 'F 10' },
      steps: [
        { set: { 'F 10': 1, in: 0 }, expect: { 'F 10': 1 } },
        { set: { in: 1 }, expect: { 'F 10': 0, out: 1 } },
      ],
    },
  },
]);
