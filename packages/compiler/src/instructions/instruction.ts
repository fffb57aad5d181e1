/**
 * What an operand can be. `number` is a plain value, `parameter` is `=n` inside an FB, and
 * `Q N B W L D` are the fields of `MOV`.
 */
export type OperandType =
  | ('I' | 'O' | 'F' | 'R' | 'T' | 'C')
  | ('K' | 'number' | 'parameter')
  | ('TEXT' | 'DB' | 'SEMA')
  | ('COB' | 'XOB' | 'PB' | 'FB' | 'SB' | 'ST' | 'TR')
  | ('Q' | 'N' | 'B' | 'W' | 'L' | 'D');

/** `C` (complement) occurs only with `ACC`. */
export type Condition = 'H' | 'L' | 'P' | 'N' | 'Z' | 'E' | 'C';

export type Access = 'read' | 'write' | 'modify';

export interface OperandForm {
  name: string;
  accepts: readonly OperandType[];
  /** The type that a bare number takes here, as `5` does in `CPB 5`. */
  implied?: OperandType;
  /** The values that a `number` may have. */
  range?: readonly [lowest: number, highest: number];
  /** What happens to the addressed value. Absent where nothing in this controller is touched. */
  access?: Access;
  /** Whether the X form adds the index register. It is never added to a `K`. */
  indexed?: true;
  /**
   * How many addresses in a row are touched, if more than one: a fixed number, the operand named
   * `count`, four for each of `count` digits, all up to the next operand, or as many registers as
   * the other operand's text or DB fills.
   */
  span?: number | 'count' | 'digits' | 'run' | 'data';
  /** A 32-bit value. It fills two program lines, and is always the last operand. */
  wide?: true;
  /** The value is the number of a register, which holds the address of the given type. */
  indirect?: true;
  /** The address lies in another station. */
  remote?: true;
  /** The value is a distance from the jump's own line, or a line counted from the block's start. */
  jump?: 'relative' | 'absolute';
  /** An FB parameter cannot stand here. */
  literal?: true;
}

/**
 * How much of an instruction is confirmed by the maker's manuals or by real programs: its
 * behaviour, only its operands, only its name, or nothing. The rest is recalled.
 */
export type Evidence = 'behaviour' | 'operands' | 'name' | 'none';

export interface Definition {
  /** Stored in images: never change or reuse one. */
  opcode: number;
  operands: readonly OperandForm[];
  /** A second order of operands, which `TFR` and `TFRI` have. */
  reversed?: readonly OperandForm[];
  /** Any number of further lines: the arguments of a call, or the links of a Graftec element. */
  more?: 'arguments' | 'links';
  /** Whether a condition may precede the first operand. `ACC` has one in place of an operand. */
  condition?: 'optional' | 'required';
  /** `gate`: it acts only while the ACCU is 1. `gate T C`: likewise, but always on a register. */
  accu?: 'read' | 'write' | 'modify' | 'gate' | 'gate T C';
  /** The status flags that follow the result. The others keep their state. */
  flags?: 'ZPNE' | 'ZPN' | 'E';
  /** The assembler warns of an instruction that the virtual PCD passes over. */
  simulated?: false;
  evidence: Evidence;
  help: string;
}

export type Family =
  | 'Bit logic'
  | 'Loading and moving'
  | 'Index register'
  | 'Integer arithmetic'
  | 'Floating point'
  | 'Blocks and flow'
  | 'Graftec'
  | 'Communication'
  | 'System';

export interface Instruction<Name extends string = string> extends Omit<Definition, 'simulated'> {
  mnemonic: Name;
  family: Family;
  /** Program lines, without those of arguments or links. */
  lines: number;
  /** Whether the mnemonic can be written with a final `X`. */
  indexable: boolean;
  simulated: boolean;
}
