import type { Definition } from './instruction';
import { indexed, modify, number, read, REGISTER_OR_K, spanning, write } from './operand-forms';

const A = indexed(read('a', REGISTER_OR_K));
const B = read('b', REGISTER_OR_K);
const RESULT = indexed(write('result'));
const BITWISE = [indexed(read('a')), read('b'), RESULT];
const SHIFT = [indexed(modify('register')), number('bits', 1, 32)];
const RUN = [spanning('run', modify('first')), modify('last')];

export const INTEGER = {
  ADD: {
    opcode: 55,
    operands: [A, B, RESULT],
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Adds. An overflow sets E.',
  },
  SUB: {
    opcode: 56,
    operands: [A, B, RESULT],
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Subtracts b from a. An overflow sets E.',
  },
  MUL: {
    opcode: 57,
    operands: [A, B, RESULT],
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Multiplies. An overflow sets E.',
  },
  DIV: {
    opcode: 58,
    operands: [A, B, indexed(write('quotient')), indexed(write('remainder'))],
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Divides a by b, rounding toward zero. Division by zero sets E.',
  },
  SQR: {
    opcode: 59,
    operands: [A, RESULT],
    flags: 'ZPNE',
    evidence: 'operands',
    help: 'Takes the whole part of the square root. A negative value sets E.',
  },
  CMP: {
    opcode: 60,
    operands: [A, B],
    flags: 'ZPNE',
    evidence: 'behaviour',
    help: 'Sets the status flags as a - b would. P is also set when the two are equal.',
  },
  AND: {
    opcode: 61,
    operands: BITWISE,
    flags: 'ZPN',
    evidence: 'operands',
    help: 'ANDs two registers bit by bit.',
  },
  OR: {
    opcode: 62,
    operands: BITWISE,
    flags: 'ZPN',
    evidence: 'operands',
    help: 'ORs two registers bit by bit.',
  },
  EXOR: {
    opcode: 63,
    operands: BITWISE,
    flags: 'ZPN',
    evidence: 'none',
    help: 'Takes the exclusive OR of two registers bit by bit.',
  },
  NOT: {
    opcode: 64,
    operands: [indexed(read('a')), RESULT],
    flags: 'ZPN',
    evidence: 'none',
    help: 'Inverts every bit.',
  },
  SHIL: {
    opcode: 65,
    operands: SHIFT,
    accu: 'modify',
    evidence: 'operands',
    help: 'Shifts left. The ACCU is shifted in, and takes the last bit that falls out.',
  },
  SHIR: {
    opcode: 66,
    operands: SHIFT,
    accu: 'modify',
    evidence: 'operands',
    help: 'Shifts right. The ACCU is shifted in, and takes the last bit that falls out.',
  },
  ROTL: {
    opcode: 67,
    operands: SHIFT,
    accu: 'write',
    evidence: 'none',
    help: 'Rotates left. The ACCU takes the last bit that went round.',
  },
  ROTR: {
    opcode: 68,
    operands: SHIFT,
    accu: 'write',
    evidence: 'none',
    help: 'Rotates right. The ACCU takes the last bit that went round.',
  },
  SHIU: {
    opcode: 69,
    operands: RUN,
    evidence: 'none',
    help: 'Moves a run of registers up by one, into the register after it. The first becomes 0.',
  },
  SHID: {
    opcode: 70,
    operands: RUN,
    evidence: 'none',
    help: 'Moves a run of registers down by one, into the register before it. The last becomes 0.',
  },
  ROTU: {
    opcode: 71,
    operands: RUN,
    evidence: 'none',
    help: 'Rotates a run of registers up by one.',
  },
  ROTD: {
    opcode: 72,
    operands: RUN,
    evidence: 'none',
    help: 'Rotates a run of registers down by one.',
  },
} satisfies Record<string, Definition>;
