import { SourceError } from '../diagnostics/reporter';
import { decodeIeee, decodeMotorola, encodeIeee, encodeMotorola } from '../image';
import type { OperandType } from '../instructions';
import type { Declaration } from './declaration';

/** `FLOAT` is the PCD's own format, Motorola's. */
export type FloatFormat = 'FLOAT' | 'IEEE';

export interface Value {
  /** `unknown`: it cannot be told yet. `invalid`: an error was reported, and no other follows. */
  type: OperandType | 'label' | 'string' | 'unknown' | 'invalid';
  /** An address, a constant, the bits of a float, or a label's line within its block. */
  number: number;
  /** The number depends on a dynamic address that has not been chosen yet. */
  pending: boolean;
  /** Set on a floating-point constant. */
  float: FloatFormat | undefined;
  text: string | undefined;
  /** The symbol that the source named. */
  symbol: Declaration | undefined;
  /** The symbol that owns the address: the array, for `Samples+2`. */
  owner: Declaration | undefined;
  /** For a label, the program line at which its block starts. */
  blockStart: number | undefined;
}

/** All values are made here, so that they have one shape: the linker is much faster for it. */
export function makeValue(type: Value['type'], number: number, rest?: Partial<Value>): Value {
  return {
    type,
    number,
    pending: rest?.pending ?? false,
    float: rest?.float,
    text: rest?.text,
    symbol: rest?.symbol,
    owner: rest?.owner,
    blockStart: rest?.blockStart,
  };
}

export const INVALID = makeValue('invalid', 0);
export const UNKNOWN = makeValue('unknown', 0);

export function plainNumber(number: number): Value {
  return makeValue('number', number);
}

export function withType(type: Value['type'], value: Value): Value {
  return makeValue(type, value.number, value);
}

export function isMissing({ type }: Value): boolean {
  return type === 'invalid' || type === 'unknown';
}

export function isKnown(value: Value): boolean {
  return !isMissing(value) && !value.pending;
}

export function isConstant({ type }: Value): boolean {
  return type === 'number' || type === 'K';
}

export function isPlainInteger({ type, float }: Value): boolean {
  return type === 'number' && !float;
}

export function floatValue(real: number, float: FloatFormat): Value {
  const fits = float === 'IEEE' ? Number.isFinite(Math.fround(real)) : Math.abs(real) <= 2 ** 63;
  const bits = float === 'IEEE' ? encodeIeee(real) : encodeMotorola(real);
  const value = makeValue('number', bits, { float });
  if (fits && (real === 0 || realOf(value) !== 0)) return value;
  const range = float === 'IEEE' ? '1.4E-45 to 3.4E38' : '2.7E-20 to 9.2E18';
  throw new SourceError('bad-number', `${real.toExponential()} does not fit in a float.`, {
    suggestion: `Apart from 0, the size of such a float is from ${range}.`,
  });
}

export function realOf({ number, float }: Value): number {
  if (!float) return number;
  return float === 'IEEE' ? decodeIeee(number) : decodeMotorola(number);
}

/** The value without its type, as it goes into a text or a message. */
export function textOf(value: Value): string {
  return value.text ?? String(value.float ? Number(realOf(value).toPrecision(7)) : value.number);
}

/** For messages: `R 5`, `Level (R 5)` or `the number 7`. */
export function describeValue(value: Value): string {
  const { type, symbol } = value;
  if (type === 'label') return symbol ? `the label ${symbol.name}` : 'a label';
  let text = value.pending ? type : `${type} ${value.number}`;
  if (type === 'string') text = 'a string';
  else if (type === 'parameter') text = `=${value.number}`;
  else if (type === 'number') text = `the ${value.float ? 'float' : 'number'} ${textOf(value)}`;
  return symbol ? `${symbol.name} (${text})` : text;
}
