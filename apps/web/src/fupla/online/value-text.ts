import {
  decodeIeee,
  decodeMotorola,
  encodeIeee,
  encodeMotorola,
  MOTOROLA_MAX,
} from '@pcd/compiler/image';
import { InputError } from '@pcd/model';

/** What an address holds. A count is a timer's or a counter's, which is never negative. */
export type ValueKind = 'bit' | 'integer' | 'count' | 'float' | 'ieee';

const LARGEST = 2 ** 31 - 1;
const LARGEST_IEEE = 3.4e38;

/** By the format of its symbol, or else by what the code takes it for. */
export function registerKind(format: string | undefined, isFloat: boolean): ValueKind {
  if (format === 'IEEE') return 'ieee';
  return format || isFloat ? 'float' : 'integer';
}

export function valueText(word: number, kind: ValueKind): string {
  if (kind !== 'float' && kind !== 'ieee') return String(word);
  const exact = kind === 'float' ? decodeMotorola(word) : decodeIeee(word);
  return String(Number(exact.toPrecision(6)));
}

/** The word to write for what was typed. Throws an `InputError` that says what is taken. */
export function typedWord(typed: string, kind: ValueKind): number {
  const text = typed.trim().replace('−', '-');
  if (kind === 'bit') {
    if (text === '0' || text === '1') return Number(text);
    throw new InputError('A bit is 0 or 1.');
  }
  return kind === 'float' || kind === 'ieee' ? floatWord(text, kind) : wholeWord(text, kind);
}

function floatWord(text: string, kind: 'float' | 'ieee'): number {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(
      'That comma could mark decimals or thousands. Use a point, or leave it out.',
    );
  }
  const isNumber = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text);
  const value = isNumber ? Number(text.replace(',', '.')) : NaN;
  if (Number.isNaN(value)) throw new InputError('Give a number, such as 21.5 or -3E6.');
  if (Math.abs(value) > (kind === 'float' ? MOTOROLA_MAX : LARGEST_IEEE)) {
    throw new InputError('That is too large for a float.');
  }
  return (kind === 'float' ? encodeMotorola(value) : encodeIeee(value)) | 0;
}

function wholeWord(text: string, kind: 'integer' | 'count'): number {
  const lowest = kind === 'count' ? 0 : -LARGEST - 1;
  const pattern = Number(text.replace(/^([\da-f]+)h$/i, '0x$1').replace(/^([01]+)q$/i, '0b$1'));
  const isPattern = /^(0x[\da-f]+|[\da-f]+h|[01]+q)$/i.test(text) && pattern < 2 ** 32;
  const value = isPattern ? pattern | 0 : /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= lowest && value <= LARGEST) return value | 0;
  throw new InputError(
    `Give a whole number from ${lowest} to ${LARGEST}, or one like 0FFH or 101Q.`,
  );
}
