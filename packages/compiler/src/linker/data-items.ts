import type { DataDefinition, DataItem } from '../assembler/object-file';
import { SourceError } from '../diagnostics/reporter';
import { typeLetter } from '../symbols/functions';
import { findInFile } from '../symbols/scope';
import { describeValue, isMissing, textOf, type Value } from '../symbols/value';
import { encodeCharacters } from '../syntax/characters';
import type { Linker } from './program';

/** The bytes or values that one item adds to its text, DB or DBX. */
export function itemContent(
  { evaluator }: Linker,
  { type, charset }: DataDefinition,
  item: DataItem,
): number[] {
  const { expression, formatted, width = 4 } = item;
  const isWholeName = expression.kind === 'name' && findInFile(expression.key, item.scope);
  const format = formatted && !isWholeName ? formatted : { expression, format: '' };
  const value = evaluator.evaluate(format.expression, item);
  if (isMissing(value)) return [];
  if (value.type === 'parameter' || (value.type === 'string' && type === 'DB')) {
    throw new SourceError('wrong-type', `A ${type} cannot hold ${describeValue(value)}.`);
  }
  if (type === 'DB') return [value.number];
  if (type === 'TEXT') {
    return encodeCharacters(value.text ?? formatValue(value, format.format), charset);
  }
  return value.text === undefined
    ? bytesOfNumber(value, width)
    : padded(encodeCharacters(value.text, charset), width);
}

/** `04T` is the type's letter and at least four digits. */
function formatValue(value: Value, format: string): string {
  const letter = /T/i.test(format) ? typeLetter(value) : '';
  // No address can be read from this, until the real one is known.
  const digits = value.pending ? '#' : textOf(value);
  const width = Number.parseInt(format) || 0;
  if (!format.startsWith('0')) return (letter + digits).padStart(width + letter.length);
  return letter + digits.replace(/[^-].*/, (unsigned) => unsigned.padStart(width, '0'));
}

/** The high byte comes first, as in the controller. */
function bytesOfNumber({ number }: Value, width: number): number[] {
  const fits = width >= 4 || (width > 0 && number >= -(256 ** width) / 2 && number < 256 ** width);
  if (!fits) throw new SourceError('bad-data', `${number} does not fit in ${width} bytes.`);
  return Array.from(
    { length: width },
    (_, index) => (number >> Math.min(31, 8 * (width - 1 - index))) & 0xff,
  );
}

function padded(bytes: number[], width: number): number[] {
  if (width === 0) return bytes;
  if (bytes.length > width) {
    throw new SourceError('bad-data', `This string does not fit in ${width} bytes.`);
  }
  return Array.from({ length: width }, (_, index) => bytes[index] ?? 0);
}
