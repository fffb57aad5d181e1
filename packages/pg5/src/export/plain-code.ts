import type { LineAnnotation } from '@pcd/compiler';
import type { Condition, Mnemonic, OperandType } from '@pcd/compiler/instructions';
import { InputError } from '@pcd/model';
import { oneLine, wrap } from './characters';

/** Its text must assemble to its type and value. That of a label is left to the assembler. */
export interface PlainOperand {
  text: string;
  type: OperandType;
  value: number | undefined;
  comment?: string;
}

export interface PlainInstruction {
  mnemonic: Mnemonic;
  indexed?: boolean;
  condition?: Condition | undefined;
  operands: PlainOperand[];
  /** Only where there is no operand to carry it. */
  comment?: string;
  place?: LineAnnotation['place'];
}

/** An empty remark is an empty line. */
export type Row = PlainInstruction | { label: string } | { remark: string };

export interface PlainBlock {
  type: 'COB' | 'XOB' | 'PB' | 'FB';
  number: number;
  /** From the opening instruction to the closing one. */
  rows: Row[];
}

export const COLD_START = 16;

/** Real sources have lines of over 200 characters, and these stay below that. */
const COMMENT_WIDTH = 100;
const COMMENT_COLUMN = 44;

export function isColdStart({ type, number }: PlainBlock): boolean {
  return type === 'XOB' && number === COLD_START;
}

export function isInstruction(row: Row): row is PlainInstruction {
  return 'mnemonic' in row;
}

export function instruction(mnemonic: Mnemonic, ...operands: PlainOperand[]): PlainInstruction {
  return { mnemonic, operands };
}

export function labelOperand(text: string): PlainOperand {
  return { text, type: 'number', value: undefined };
}

export function remarkLines(text: string): string[] {
  return wrap(text, COMMENT_WIDTH).map((line) => `; ${line}`);
}

/** A long comment goes on in the lines below. `;;` would hide one from PG5's listing. */
export function withComment(code: string, comment = ''): string[] {
  if (!comment) return [code];
  const lines = wrap(comment, COMMENT_WIDTH).map(
    (text, at) => `${(at === 0 ? code : '').padEnd(COMMENT_COLUMN - 1)} ; ${text}`,
  );
  return lines.length > 0 ? lines : [code];
}

export function linesOf(row: Row): string[] {
  if ('label' in row) return [`${row.label}:`];
  if ('remark' in row) return row.remark ? remarkLines(row.remark) : [''];
  const { mnemonic, indexed, condition, operands, comment } = row;
  const [first, ...further] = operands;
  const word = mnemonic + (indexed ? 'X' : '');
  const head = `        ${word.padEnd(7)} ${[condition, first?.text].filter(Boolean).join(' ')}`;
  return [
    ...withComment(head.trimEnd(), first?.comment || comment),
    ...further.flatMap((each) => withComment(' '.repeat(16) + each.text, each.comment)),
  ];
}

export function describePlace(place: LineAnnotation['place']): string {
  if (!place) return 'Added by the build';
  const { file, line, title } = place;
  return oneLine(line ? `${file}:${line}` : [file, title].filter(Boolean).join(': '));
}

export function refusalAt(place: LineAnnotation['place'], reason: string): InputError {
  const { file, line, title } = place ?? {};
  return new InputError(title ? `${title}: ${reason}` : reason, { file, line });
}
