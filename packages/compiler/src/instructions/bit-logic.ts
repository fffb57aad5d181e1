import type { Definition } from './instruction';
import { BITS, indexed, modify, read, wide, WRITABLE_BITS, write } from './operand-forms';

const TESTED = [indexed(read('bit', BITS))];
const DRIVEN = [indexed(write('bit', WRITABLE_BITS))];
const DELAYED = [...DRIVEN, wide('delay', 0)];

export const BIT_LOGIC = {
  STH: {
    opcode: 1,
    operands: TESTED,
    accu: 'write',
    evidence: 'behaviour',
    help: 'Starts an expression: the ACCU takes the state of the bit.',
  },
  STL: {
    opcode: 2,
    operands: TESTED,
    accu: 'write',
    evidence: 'behaviour',
    help: 'Starts an expression: the ACCU takes the inverse of the bit.',
  },
  ANH: {
    opcode: 3,
    operands: TESTED,
    accu: 'modify',
    evidence: 'behaviour',
    help: 'ANDs the bit into the current term. AND binds tighter than OR.',
  },
  ANL: {
    opcode: 4,
    operands: TESTED,
    accu: 'modify',
    evidence: 'behaviour',
    help: 'ANDs the inverse of the bit into the current term.',
  },
  ORH: {
    opcode: 5,
    operands: TESTED,
    accu: 'modify',
    evidence: 'behaviour',
    help: 'Starts another OR term with the bit.',
  },
  ORL: {
    opcode: 6,
    operands: TESTED,
    accu: 'modify',
    evidence: 'behaviour',
    help: 'Starts another OR term with the inverse of the bit.',
  },
  XOR: {
    opcode: 7,
    operands: TESTED,
    accu: 'modify',
    evidence: 'behaviour',
    help: 'Inverts the ACCU if the bit is 1.',
  },
  ACC: {
    opcode: 8,
    operands: [],
    condition: 'required',
    accu: 'modify',
    evidence: 'behaviour',
    help: 'Sets the ACCU to 1 (H), 0 (L), its inverse (C) or a status flag (P, N, Z, E).',
  },
  DYN: {
    opcode: 9,
    operands: [indexed(modify('edge flag', ['F']))],
    accu: 'modify',
    evidence: 'behaviour',
    help: 'Leaves the ACCU at 1 only when it has just risen. The flag remembers the last state.',
  },
  OUT: {
    opcode: 10,
    operands: DRIVEN,
    accu: 'read',
    evidence: 'behaviour',
    help: 'Copies the ACCU to the bit.',
  },
  SET: {
    opcode: 11,
    operands: DRIVEN,
    accu: 'gate',
    evidence: 'behaviour',
    help: 'Turns the bit on.',
  },
  RES: {
    opcode: 12,
    operands: DRIVEN,
    accu: 'gate',
    evidence: 'behaviour',
    help: 'Turns the bit off.',
  },
  COM: {
    opcode: 13,
    operands: [indexed(modify('bit', WRITABLE_BITS))],
    accu: 'gate',
    evidence: 'behaviour',
    help: 'Inverts the bit.',
  },
  SETD: {
    opcode: 14,
    operands: DELAYED,
    accu: 'gate',
    evidence: 'none',
    help: 'Turns the bit on after a delay, given in units of the time base.',
  },
  RESD: {
    opcode: 15,
    operands: DELAYED,
    accu: 'gate',
    evidence: 'none',
    help: 'Turns the bit off after a delay, given in units of the time base.',
  },
  STHS: {
    opcode: 16,
    operands: TESTED,
    accu: 'write',
    evidence: 'none',
    help: 'STH with slow access, for old analogue modules.',
  },
  OUTS: {
    opcode: 17,
    operands: DRIVEN,
    accu: 'read',
    evidence: 'none',
    help: 'OUT with slow access, for old analogue modules.',
  },
} satisfies Record<string, Definition>;
