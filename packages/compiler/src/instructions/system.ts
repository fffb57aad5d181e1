import type { Definition } from './instruction';
import { indexed, modify, number, read, REGISTER_OR_K, spanning, write } from './operand-forms';

const CODE = read('code', REGISTER_OR_K);
const MASK = number('mask', 0, 65535);
const MODULE = { name: 'module', accepts: ['I', 'O'], implied: 'I' } as const;
const PERIPHERAL = number('address', 0, 65535);
const FROM_PERIPHERAL = [PERIPHERAL, write('target')];
const TO_PERIPHERAL = [PERIPHERAL, read('source')];

export const SYSTEM = {
  RTIME: {
    opcode: 210,
    operands: [spanning(2, write('target'))],
    evidence: 'behaviour',
    help: 'Reads the clock: hhmmss into the register, and week, weekday and yymmdd into the next.',
  },
  WTIME: {
    opcode: 211,
    operands: [spanning(2, read('source'))],
    evidence: 'operands',
    help: 'Sets the clock from two registers, laid out as for RTIME.',
  },
  SYSRD: {
    opcode: 212,
    operands: [CODE, write('target')],
    accu: 'modify',
    evidence: 'operands',
    help: 'Reads the system value that the code names.',
  },
  SYSWR: {
    opcode: 213,
    operands: [CODE, read('value', REGISTER_OR_K)],
    accu: 'modify',
    evidence: 'behaviour',
    help: 'Writes the system value that the code names, such as 4014 for the period of XOB 14.',
  },
  SYSCMP: {
    opcode: 214,
    operands: [read('time')],
    accu: 'write',
    evidence: 'operands',
    help: 'Sets the ACCU once the millisecond counter has passed the register.',
  },
  TEST: {
    opcode: 215,
    operands: [MASK],
    accu: 'write',
    evidence: 'operands',
    help: 'Tests the hardware. The ACCU is 1 if all is well.',
  },
  DIAG: {
    opcode: 216,
    operands: [spanning(12, write('target'))],
    evidence: 'none',
    help: 'Fills 12 registers with details of the last XOB: number, line, index and call stack.',
  },
  PID: {
    opcode: 217,
    operands: [spanning(13, modify('block'))],
    simulated: false,
    evidence: 'none',
    help: "Takes one step of the firmware's PID controller, on a run of 13 registers.",
  },
  ALGI: {
    opcode: 218,
    operands: [indexed(MODULE), indexed(write('target'))],
    simulated: false,
    evidence: 'none',
    help: 'Reads an old analogue module.',
  },
  ALGO: {
    opcode: 219,
    operands: [indexed(read('source')), indexed(MODULE)],
    simulated: false,
    evidence: 'none',
    help: 'Writes an old analogue module.',
  },
  RDP: {
    opcode: 220,
    operands: FROM_PERIPHERAL,
    simulated: false,
    evidence: 'none',
    help: 'Reads 32 bits from a peripheral address.',
  },
  RDPB: {
    opcode: 221,
    operands: FROM_PERIPHERAL,
    simulated: false,
    evidence: 'none',
    help: 'Reads a byte from a peripheral address.',
  },
  RDPW: {
    opcode: 222,
    operands: FROM_PERIPHERAL,
    simulated: false,
    evidence: 'none',
    help: 'Reads 16 bits from a peripheral address.',
  },
  RDPI: {
    opcode: 223,
    operands: [read('address'), write('target')],
    simulated: false,
    evidence: 'none',
    help: 'RDP with the address in a register.',
  },
  WRP: {
    opcode: 224,
    operands: TO_PERIPHERAL,
    simulated: false,
    evidence: 'none',
    help: 'Writes 32 bits to a peripheral address.',
  },
  WRPB: {
    opcode: 225,
    operands: TO_PERIPHERAL,
    simulated: false,
    evidence: 'none',
    help: 'Writes a byte to a peripheral address.',
  },
  WRPW: {
    opcode: 226,
    operands: TO_PERIPHERAL,
    simulated: false,
    evidence: 'none',
    help: 'Writes 16 bits to a peripheral address.',
  },
  WRPI: {
    opcode: 227,
    operands: [read('address'), read('source')],
    simulated: false,
    evidence: 'none',
    help: 'WRP with the address in a register.',
  },
  DEFTC: {
    opcode: 228,
    operands: [number('timers', 0, 1600)],
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: the number of timers. Set the build option instead.',
  },
  DEFTB: {
    opcode: 229,
    operands: [number('time base', 1, 1000)],
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: the time base in units of 10 ms. Set the build option instead.',
  },
  DEFTR: {
    opcode: 230,
    operands: [number('resolution', 0, 65535)],
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: the resolution of fast timers.',
  },
  DEFVM: {
    opcode: 231,
    operands: [number('flags', 0, 16384)],
    simulated: false,
    evidence: 'none',
    help: 'Obsolete: the number of volatile flags. Set the build option instead.',
  },
  DEFWPR: {
    opcode: 232,
    operands: [MASK],
    simulated: false,
    evidence: 'none',
    help: 'Protects media against writes from outside while the controller runs.',
  },
  DEFWPH: {
    opcode: 233,
    operands: [MASK],
    simulated: false,
    evidence: 'none',
    help: 'Protects media against writes from outside while the controller is halted.',
  },
} satisfies Record<string, Definition>;
