import type { Definition } from './instruction';
import {
  BITS,
  DATA,
  indexed,
  indirect,
  literal,
  modify,
  number,
  read,
  REGISTER_OR_K,
  spanning,
  wide,
  WORDS,
  WRITABLE_BITS,
  write,
} from './operand-forms';

const HALF = number('value', 0, 65535);
const COUNTED = [indexed(modify('counter', ['R', 'C']))];
const POSITION = read('position', REGISTER_OR_K);
const FIELD = literal({ name: 'field', accepts: ['Q', 'N', 'B', 'W', 'L', 'D'] });

const BIT_COUNT = number('count', 1, 32);
const DIGIT_COUNT = number('count', 1, 10);
const SOURCE = indexed(read('source'));
const TARGET = indexed(write('target'));
const BITS_IN = [BIT_COUNT, spanning('count', read('first bit', BITS)), TARGET];
const BITS_OUT = [BIT_COUNT, SOURCE, spanning('count', write('first bit', WRITABLE_BITS))];
const DIGITS_IN = [DIGIT_COUNT, spanning('digits', read('first bit', BITS)), TARGET];
const DIGITS_OUT = [DIGIT_COUNT, SOURCE, spanning('digits', write('first bit', WRITABLE_BITS))];

export const MOVING = {
  LD: {
    opcode: 20,
    operands: [indexed(write('target', WORDS)), wide('value', -(2 ** 31))],
    accu: 'gate T C',
    evidence: 'behaviour',
    help: 'Loads a 32-bit value. A symbol gives its address, and a label its line in the block.',
  },
  LDL: {
    opcode: 21,
    operands: [indexed(write('target', WORDS)), HALF],
    accu: 'gate T C',
    evidence: 'behaviour',
    help: 'Loads the low 16 bits and clears the high 16.',
  },
  LDH: {
    opcode: 22,
    operands: [indexed(write('target')), HALF],
    evidence: 'behaviour',
    help: 'Loads the high 16 bits and keeps the low 16.',
  },
  INC: {
    opcode: 23,
    operands: COUNTED,
    accu: 'gate T C',
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Adds 1.',
  },
  DEC: {
    opcode: 24,
    operands: COUNTED,
    accu: 'gate T C',
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Subtracts 1. A counter stops at 0.',
  },
  COPY: {
    opcode: 25,
    operands: [indexed(read('source', WORDS)), indexed(write('target', WORDS))],
    flags: 'ZPN',
    evidence: 'operands',
    help: 'Copies a value.',
  },
  GET: {
    opcode: 26,
    operands: [
      indexed(read('source', [...WORDS, ...DATA])),
      spanning('data', write('target', WORDS)),
    ],
    flags: 'ZPN',
    evidence: 'operands',
    help: 'Copies a value, or a whole text or DB into a run of registers.',
  },
  PUT: {
    opcode: 27,
    operands: [
      spanning('data', read('source', WORDS)),
      indexed(write('target', [...WORDS, ...DATA])),
    ],
    flags: 'ZPN',
    evidence: 'operands',
    help: 'Copies a value, or a run of registers into a whole text or DB.',
  },
  TFR: {
    opcode: 28,
    operands: [read('source', DATA), POSITION, indexed(write('target', WORDS))],
    reversed: [indexed(read('source', WORDS)), write('target', DATA), POSITION],
    flags: 'ZPNE',
    evidence: 'operands',
    help: 'Copies one element out of a DB or text, or into it.',
  },
  TFRI: {
    opcode: 29,
    operands: [indirect('source', DATA), POSITION, indirect('target', WORDS)],
    reversed: [indirect('source', WORDS), indirect('target', DATA), POSITION],
    flags: 'ZPNE',
    evidence: 'none',
    help: 'TFR with its addresses in registers: `DB 7` is the DB whose number R 7 holds.',
  },
  MOV: {
    opcode: 30,
    operands: [indexed(read('source', WORDS)), FIELD, indexed(write('target')), FIELD],
    evidence: 'operands',
    help: 'Copies a bit (Q), nibble (N), byte (B), word (W), all 32 bits (L) or a decimal digit (D).',
  },
  BITI: {
    opcode: 31,
    operands: BITS_IN,
    flags: 'ZPN',
    evidence: 'operands',
    help: 'Reads a run of bits into a register. The lowest address is the least significant bit.',
  },
  BITIR: {
    opcode: 32,
    operands: BITS_IN,
    flags: 'ZPN',
    evidence: 'operands',
    help: 'Reads a run of bits into a register. The lowest address is the most significant bit.',
  },
  BITO: {
    opcode: 33,
    operands: BITS_OUT,
    evidence: 'operands',
    help: 'Writes a register to a run of bits. The lowest address is the least significant bit.',
  },
  BITOR: {
    opcode: 34,
    operands: BITS_OUT,
    evidence: 'operands',
    help: 'Writes a register to a run of bits. The lowest address is the most significant bit.',
  },
  DIGI: {
    opcode: 35,
    operands: DIGITS_IN,
    flags: 'ZPN',
    evidence: 'none',
    help: 'Reads BCD digits of four bits each, the least significant at the lowest address.',
  },
  DIGIR: {
    opcode: 36,
    operands: DIGITS_IN,
    flags: 'ZPN',
    evidence: 'none',
    help: 'Reads BCD digits of four bits each, the most significant at the lowest address.',
  },
  DIGO: {
    opcode: 37,
    operands: DIGITS_OUT,
    evidence: 'none',
    help: 'Writes BCD digits of four bits each, the least significant at the lowest address.',
  },
  DIGOR: {
    opcode: 38,
    operands: DIGITS_OUT,
    evidence: 'none',
    help: 'Writes BCD digits of four bits each, the most significant at the lowest address.',
  },
  DSP: {
    opcode: 39,
    operands: [indexed(read('value', [...BITS, ...REGISTER_OR_K]))],
    evidence: 'none',
    help: 'Writes the display register.',
  },
} satisfies Record<string, Definition>;
