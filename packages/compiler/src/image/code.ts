import {
  type Condition,
  type Instruction,
  instructionByOpcode,
  type Mnemonic,
  type OperandType,
} from '../instructions';

/**
 * The program, as four columns with one entry for each program line. An instruction's first
 * operand is on its own line, and each further one on the next. A 32-bit value stands whole on its
 * first line, and is followed by an empty one. `instructionAt` reads all this.
 */
export interface Code {
  /** An instruction's `opcode`, or `CONTINUED` on its further lines. */
  opcodes: Uint16Array;
  /** 0, one of `CONDITION_CODES`, or `INDEXED`. No instruction has both a condition and an X. */
  modes: Uint8Array;
  /** One of `OPERAND_CODES`, or 0 on a line without an operand. */
  types: Uint8Array;
  values: Int32Array;
}

export const MAX_PROGRAM_LINES = 2_000_000;

// The numbers below are stored in images: never change or reuse one.
export const CONTINUED = 0;
export const INDEXED = 8;
export const CONDITION_CODES: Record<Condition, number> = {
  H: 1,
  L: 2,
  P: 3,
  N: 4,
  Z: 5,
  E: 6,
  C: 7,
};
// prettier-ignore
export const OPERAND_CODES: Record<OperandType, number> = {
  I: 1, O: 2, F: 3, R: 4, T: 5, C: 6,
  K: 7, number: 8, parameter: 9,
  TEXT: 10, DB: 11, SEMA: 12,
  COB: 13, XOB: 14, PB: 15, FB: 16, SB: 17, ST: 18, TR: 19,
  Q: 20, N: 21, B: 22, W: 23, L: 24, D: 25,
};

function byCode<Name extends string>(codes: Record<Name, number>): (Name | undefined)[] {
  const names: Name[] = [];
  for (const name in codes) names[codes[name]] = name;
  return names;
}
const CONDITIONS = byCode(CONDITION_CODES);
const OPERAND_TYPES = byCode(OPERAND_CODES);

/**
 * The value is an address, a block's number, a constant, a field's position, or the number of an
 * FB parameter from 1. A parameter stands for the operand that the call gave; there, `K` and
 * `number` mean the same, and a `number` may stand for a block, text or semaphore.
 */
export interface Operand {
  type: OperandType;
  value: number;
}

export interface Statement {
  instruction: Instruction<Mnemonic>;
  indexed: boolean;
  condition: Condition | undefined;
  /** With the arguments of a call, or the links of a Graftec element. */
  operands: Operand[];
  line: number;
  /** The line of the next instruction. */
  next: number;
}

/** Gives nothing for a line that lies inside an instruction, or outside the program. */
export function instructionAt(code: Code, line: number): Statement | undefined {
  const instruction = instructionByOpcode(code.opcodes[line] ?? CONTINUED);
  if (!instruction) return undefined;
  const operands: Operand[] = [];
  let next = line;
  do {
    const type = OPERAND_TYPES[code.types[next] ?? 0];
    if (type) operands.push({ type, value: code.values[next] ?? 0 });
  } while (code.opcodes[++next] === CONTINUED);
  const mode = code.modes[line] ?? 0;
  const indexed = mode === INDEXED;
  return { instruction, indexed, condition: CONDITIONS[mode], operands, line, next };
}

/** The instructions that start on the lines from `first` to `last`, both included. */
export function* statements(code: Code, first = 0, last = Infinity): Generator<Statement> {
  let statement = instructionAt(code, first);
  while (statement && statement.line <= last) {
    yield statement;
    statement = instructionAt(code, statement.next);
  }
}

export function emptyCode(lines: number): Code {
  return {
    opcodes: new Uint16Array(lines),
    modes: new Uint8Array(lines),
    types: new Uint8Array(lines),
    values: new Int32Array(lines),
  };
}

export function formatOperand({ type, value }: Operand): string {
  if (type === 'number') return String(value);
  return type === 'parameter' ? `=${value}` : `${type} ${value}`;
}
