import { didYouMean, nearest } from '../diagnostics/nearest';
import { SourceError } from '../diagnostics/reporter';
import type { Declaration } from './declaration';
import { applyBinary } from './operators';
import { floatValue, isConstant, plainNumber, realOf, type Value, withType } from './value';

type SizeOf = (declaration: Declaration) => number;
type Implementation = (sizeOf: SizeOf, first: Value, second: Value) => Value;

const arraySize: Implementation = (sizeOf, { symbol }) => plainNumber(symbol ? sizeOf(symbol) : 1);

/** Only their names are known to us, so the meanings are our own reading of those. */
const FUNCTIONS = new Map<string, [operands: number, Implementation]>([
  ['@ADDS', [1, (_, value) => withType('number', value)]],
  ['@ARRAYSIZE', [1, arraySize]],
  ['@LEN', [1, arraySize]],
  ['@ATYPE', [1, (_, value) => plainNumber(typeLetter(value).charCodeAt(0))]],
  ['@STRLEN', [1, (_, { text = '' }) => plainNumber(text.length)]],
  ['@ISFLOAT', [1, (_, value) => plainNumber(Number(isFloat(value)))]],
  ['@IEEE', [1, (_, value) => floatValue(realOf(value), 'IEEE')]],
  ['@IFP', [2, (_, value, power) => floatValue(scaled(value, power), 'FLOAT')]],
  ['@FPI', [2, (_, value, power) => wholePart(scaled(value, power))]],
  ['@POW', [2, (_, base, power) => applyBinary('**', base, power)]],
]);

/** These ask about a symbol, whatever its address turns out to be. */
const NEED_NO_ADDRESS = ['@ARRAYSIZE', '@LEN', '@ATYPE', '@ISFLOAT'];

export function applyFunction(name: string, operands: Value[], sizeOf: SizeOf): Value {
  const [count, implementation] = FUNCTIONS.get(name) ?? [];
  if (!implementation) {
    const suggestion = didYouMean(nearest(name, [...FUNCTIONS.keys(), '@DEF']));
    throw new SourceError('bad-expression', `The operator ${name} is not supported.`, {
      suggestion,
    });
  }
  const [first, second = first] = operands;
  if (!first || !second || operands.length !== count) {
    throw new SourceError(
      'bad-expression',
      `${name} takes ${count === 1 ? 'one value' : 'two values'}.`,
    );
  }
  const pending = (first.pending || second.pending) && !NEED_NO_ADDRESS.includes(name);
  const result = implementation(sizeOf, first, second);
  result.pending = pending;
  return result;
}

/** The letter by which a text names a type. */
export function typeLetter(value: Value): string {
  if (isConstant(value)) return 'K';
  return value.type === 'TEXT' ? 'X' : value.type;
}

function isFloat({ float, symbol }: Value): boolean {
  return (float ?? symbol?.definition.format) !== undefined;
}

/** A float has about seven digits: 0.7 times 10 must give 7, not 6.9999999. */
function scaled(value: Value, power: Value): number {
  const real = value.float ? Number(realOf(value).toPrecision(7)) : value.number;
  return Number((real * 10 ** power.number).toPrecision(15));
}

function wholePart(real: number): Value {
  if (Math.abs(real) < 2 ** 31) return plainNumber(real | 0);
  throw new SourceError('bad-expression', `${real} does not fit in 32 bits.`);
}
