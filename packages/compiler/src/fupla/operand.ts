import type { DataType } from '@pcd/model/fupla';
import type { FloatFormat } from '../symbols/value';

/** What the text of a connector or field stands for. */
export interface Operand {
  /**
   * An IL type, `CONST` for any number, or `PARAMETER` within an FB. The linker will report one that
   * is `undeclared`, while a `malformed` one must not get into the IL.
   */
  type: string;
  format?: FloatFormat | DataType | undefined;
  /** Of a constant, where it is known before linking. */
  value?: number | undefined;
  /** Why it is malformed. */
  fault?: string | undefined;
}

export type LookUp = (text: string) => Operand;

export const TYPE_NAMES: Record<DataType, string> = {
  bit: 'a bit',
  integer: 'an integer',
  float: 'a float',
};

/** The kinds of wire that a connector with this operand takes, the most likely first. */
export function dataTypesOf({ type, format, value }: Operand, kind: 'read' | 'write'): DataType[] {
  if (type === 'undeclared' || type === 'malformed') return ['bit', 'integer', 'float'];
  if (type === 'PARAMETER') return [format as DataType];
  if (type === 'I' || type === 'O' || type === 'F') return ['bit'];
  if (type === 'T' || type === 'C') return kind === 'read' ? ['integer', 'bit'] : ['integer'];
  if (type !== 'R' && type !== 'CONST') return [];
  if (format === 'FLOAT') return ['float'];
  // To Fupla an IEEE float is just 32 bits, until a converter has been at it.
  if (format === 'IEEE') return ['integer'];
  return value === 0 || value === 1 ? ['integer', 'bit', 'float'] : ['integer', 'float'];
}

const OPERAND_NAMES: Record<string, string> = {
  I: 'an input',
  O: 'an output',
  F: 'a flag',
  R: 'a register',
  T: 'a timer',
  C: 'a counter',
  CONST: 'a constant',
  TEXT: 'a text',
  XOB: 'an XOB',
  FB: 'an FB',
  SB: 'an SB',
};

export function describeOperand({ type, format }: Operand): string {
  if (type === 'PARAMETER') return `${TYPE_NAMES[format as DataType]} parameter`;
  if (format) return format === 'FLOAT' ? 'a float' : 'an IEEE float';
  return OPERAND_NAMES[type] ?? `a ${type}`;
}
