import { SourceError } from '../diagnostics/reporter';
import type { OperandType } from '../instructions';
import type { BinaryOperator } from '../syntax/expression';
import {
  describeValue,
  floatValue,
  isConstant,
  makeValue,
  plainNumber,
  realOf,
  type Value,
  withType,
} from './value';

const ARITHMETIC: Record<BinaryOperator, (a: number, b: number) => number | boolean> = {
  '**': power,
  '*': Math.imul,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<<': (a, b) => (b >>> 0 > 31 ? 0 : a << b),
  '>>': (a, b) => (b >>> 0 > 31 ? 0 : a >>> b),
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

function divisor(number: number): number {
  if (number !== 0) return number;
  throw new SourceError('bad-expression', 'This divides by zero.');
}

function power(base: number, exponent: number): number {
  if (exponent < 0) throw new SourceError('bad-expression', 'A power cannot be negative.');
  let result = 1;
  for (; exponent > 0; exponent >>= 1, base = Math.imul(base, base)) {
    if (exponent & 1) result = Math.imul(result, base);
  }
  return result;
}

/** An address plus or minus a constant keeps its type. Everything else gives a plain number. */
export function applyBinary(operator: BinaryOperator, left: Value, right: Value): Value {
  requireInteger(left);
  requireInteger(right);
  const pending = left.pending || right.pending;
  const number = pending ? 0 : Number(ARITHMETIC[operator](left.number, right.number)) | 0;
  let typed: Value | undefined;
  if (operator === '+' && isConstant(left) && right.type !== 'number') typed = right;
  else if ((operator === '+' || operator === '-') && isConstant(right)) typed = left;
  const result =
    typed && typed.type !== 'number' ? makeValue(typed.type, number, typed) : plainNumber(number);
  result.pending = pending;
  return result;
}

export function negate(value: Value): Value {
  if (value.float) return floatValue(-realOf(value), value.float);
  requireInteger(value);
  return makeValue('number', -value.number | 0, { pending: value.pending });
}

/** In a condition `!` tells whether a value is 0; elsewhere it inverts every bit. */
export function invert(value: Value, inCondition: boolean): Value {
  requireInteger(value);
  const number = inCondition ? Number(value.number === 0) : ~value.number;
  return makeValue('number', number, { pending: value.pending });
}

/** `R x`, where x is a number or already a register. `K x` takes the address of anything. */
export function applyType(type: OperandType, value: Value): Value {
  const numeric = !value.float && value.type !== 'string' && value.type !== 'parameter';
  const fits = isConstant(value) || type === 'K' || sameSpace(type, value.type);
  if (numeric && fits) return withType(type, value);
  if (type === 'K' && value.float) return value;
  if (value.type === 'parameter') return value;
  throw new SourceError('wrong-type', `${describeValue(value)} cannot be used as ${type}.`);
}

/** Inputs and outputs share their addresses, and so do timers and counters. */
export function sameSpace(a: string, b: string): boolean {
  return a === b || ['IO', 'OI', 'TC', 'CT'].includes(a + b);
}

export function requireInteger(value: Value): void {
  if (!value.float && value.type !== 'string' && value.type !== 'parameter') return;
  const message = `The build calculates only with integers, not with ${describeValue(value)}.`;
  throw new SourceError('bad-expression', message);
}
