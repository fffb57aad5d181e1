import {
  furtherForm,
  type Instruction,
  type OperandForm,
  SPELLINGS,
} from '@pcd/compiler/instructions';
import { declaringWord, isDirective, type Line, splitLine } from '@pcd/compiler/syntax';

const KEYWORDS = new Set(['PUBL', 'EXTN', 'DOC', 'TEXT', 'DB', 'DBX', 'EDBX', 'ENDM', 'EXITM']);

/** A call has at most 255 parameters, with some comments between them. */
const LONGEST_STATEMENT = 1000;

export type LineKind =
  'empty' | 'directive' | 'declaration' | 'instruction' | 'keyword' | 'call' | 'operand';

export function kindOf(line: Line): LineKind {
  if (line.start >= line.end) return 'empty';
  if (isDirective(line)) return 'directive';
  if (declaringWord(line)) return 'declaration';
  if (SPELLINGS.has(line.key)) return 'instruction';
  if (KEYWORDS.has(line.key)) return 'keyword';
  return line.word && line.rest.startsWith('(') ? 'call' : 'operand';
}

export interface Expectation {
  /** The operands that could stand here; `TFR` has two orders. */
  forms: OperandForm[];
  /** False where a new instruction could begin as well. */
  isRequired: boolean;
}

/** What the instruction above wants on the line with this index, if anything. */
export function operandExpectedAt(lines: string[], index: number): Expectation | undefined {
  let position = 1;
  for (const text of lines.slice(Math.max(0, index - LONGEST_STATEMENT), index).reverse()) {
    const line = splitLine(text);
    const kind = kindOf(line);
    const instruction = kind === 'instruction' && SPELLINGS.get(line.key)?.instruction;
    if (instruction) return operandOf(instruction, position);
    if (kind === 'operand' || (kind === 'keyword' && /^(TEXT|DB)$/.test(line.key))) position++;
    else if (kind !== 'empty') return undefined;
  }
  return undefined;
}

export function operandOf(instruction: Instruction, position: number): Expectation | undefined {
  const forms = [instruction.operands, instruction.reversed].flatMap(
    (order) => order?.[position] ?? [],
  );
  const further = furtherForm(instruction);
  if (forms.length > 0) return { forms, isRequired: true };
  return further && { forms: [further], isRequired: false };
}
