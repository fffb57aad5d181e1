import { BIT_LOGIC } from './bit-logic';
import { COMMUNICATION } from './communication';
import { FLOATING_POINT } from './floating-point';
import { FLOW } from './flow';
import { GRAFTEC } from './graftec';
import { INDEX_REGISTER } from './index-register';
import type { Definition, Family, Instruction, OperandForm, OperandType } from './instruction';
import { INTEGER } from './integer';
import { MOVING } from './moving';
import { ARGUMENT, LAST_PARAMETER, LINK } from './operand-forms';
import { SYSTEM } from './system';

function inFull(form: OperandForm): OperandForm {
  const { name, accepts, implied, range, access, indexed, span } = form;
  const { wide, indirect, remote, jump, literal } = form;
  return {
    name,
    accepts,
    implied,
    range,
    access,
    indexed,
    span,
    wide,
    indirect,
    remote,
    jump,
    literal,
  };
}

function family<Name extends string>(
  name: Family,
  definitions: Record<Name, Definition>,
): Record<Name, Instruction<Name>> {
  const entries = Object.entries<Definition>(definitions).map(([mnemonic, definition]) => {
    const { opcode, operands, reversed, more, condition, accu, flags, evidence, help } = definition;
    // Written out in full, so that all have one shape: the assembler is much faster for it.
    const instruction: Instruction = {
      mnemonic,
      family: name,
      opcode,
      operands: operands.map(inFull),
      reversed: reversed?.map(inFull),
      lines: Math.max(1, operands.length + (operands.at(-1)?.wide ? 1 : 0)),
      indexable: operands.some((operand) => operand.indexed),
      simulated: definition.simulated ?? true,
      more,
      condition,
      accu,
      flags,
      evidence,
      help,
    };
    return [mnemonic, instruction];
  });
  return Object.fromEntries(entries) as Record<Name, Instruction<Name>>;
}

/** Every instruction, by its mnemonic without the X. */
export const INSTRUCTION = {
  ...family('Bit logic', BIT_LOGIC),
  ...family('Loading and moving', MOVING),
  ...family('Index register', INDEX_REGISTER),
  ...family('Integer arithmetic', INTEGER),
  ...family('Floating point', FLOATING_POINT),
  ...family('Blocks and flow', FLOW),
  ...family('Graftec', GRAFTEC),
  ...family('Communication', COMMUNICATION),
  ...family('System', SYSTEM),
};

export type Mnemonic = keyof typeof INSTRUCTION;

export const INSTRUCTIONS: readonly Instruction<Mnemonic>[] = Object.values(INSTRUCTION);

export interface Spelling {
  instruction: Instruction<Mnemonic>;
  indexed: boolean;
}

/** Every mnemonic as it can be written, in upper case: `STH`, `STHX` and so on. */
export const SPELLINGS: ReadonlyMap<string, Spelling> = new Map(
  INSTRUCTIONS.flatMap((instruction): [string, Spelling][] => [
    [instruction.mnemonic, { instruction, indexed: false }],
    ...(instruction.indexable
      ? [[`${instruction.mnemonic}X`, { instruction, indexed: true }] as [string, Spelling]]
      : []),
  ]),
);

const BY_OPCODE: Instruction<Mnemonic>[] = [];
for (const instruction of INSTRUCTIONS) BY_OPCODE[instruction.opcode] = instruction;

export function instructionByOpcode(opcode: number): Instruction<Mnemonic> | undefined {
  return BY_OPCODE[opcode];
}

/**
 * The order of operands that a use of the instruction has. FB parameters hide their types, so
 * `TFR` counts as reading a DB unless one of its first two operands says otherwise.
 */
export function operandForms(
  { operands, reversed }: Instruction,
  first: OperandType | undefined,
  second: OperandType | undefined,
): readonly OperandForm[] {
  if (!reversed) return operands;
  const [type, form] = first === 'parameter' ? [second, reversed[1]] : [first, reversed[0]];
  return type && form?.accepts.includes(type) ? reversed : operands;
}

/** The form of the lines that follow the instruction's own operands, if it can have any. */
export function furtherForm({ more }: Instruction): OperandForm | undefined {
  return more && (more === 'links' ? LINK : ARGUMENT);
}

export function mostFurtherLines({ more }: Instruction): number {
  if (!more) return 0;
  return more === 'links' ? Infinity : LAST_PARAMETER;
}
