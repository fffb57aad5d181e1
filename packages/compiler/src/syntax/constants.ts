import { SourceError } from '../diagnostics/reporter';
import { floatValue, plainNumber, type Value } from '../symbols/value';
import { encodeCharacters } from './characters';

const MILLISECONDS: Record<string, number> = {
  MS: 1,
  S: 1000,
  M: 60_000,
  MIN: 60_000,
  H: 3_600_000,
  D: 86_400_000,
};
const TIME_PART = /(\d+(?:\.\d+)?)(MS|MIN|[SMHD])/gy;

/** Reads a decimal, hexadecimal, binary or floating-point constant. */
export function parseNumber(text: string, negative: boolean): Value {
  const sign = negative ? -1 : 1;
  if (/^\d+$/.test(text)) {
    return integer(text, sign * Number(text), Number(text) < 2 ** 31 + Number(negative));
  }
  const radix = /^[\dA-F]+H$/i.test(text) ? 16 : /^[01]+[QY]$/i.test(text) ? 2 : undefined;
  if (radix) {
    const bits = Number.parseInt(text.slice(0, -1), radix);
    return integer(text, sign * bits, bits < 2 ** 32);
  }
  if (/^\d+(\.\d*|(\.\d*)?E[+-]?\d+)I?$/i.test(text)) {
    return floatValue(sign * Number.parseFloat(text), /I$/i.test(text) ? 'IEEE' : 'FLOAT');
  }
  const digits = /^0x([\dA-F]+)$/i.exec(text)?.[1];
  throw new SourceError('bad-number', `${text} is not a number.`, {
    suggestion: digits && `Write it as 0${digits.toUpperCase()}H.`,
  });
}

function integer(text: string, value: number, fits: boolean): Value {
  if (fits) return plainNumber(value | 0);
  throw new SourceError('bad-number', `${text} does not fit in 32 bits.`, {
    suggestion: 'Integers run from -2147483648 to 2147483647, or up to 0FFFFFFFFH.',
  });
}

/** `'en'` is a number with one character in each byte, the last in the lowest. */
export function parseCharacters(quoted: string): Value {
  const bytes = encodeCharacters(quoted.slice(1, -1), 'ANSI');
  if (bytes.length <= 4) return plainNumber(bytes.reduce((word, byte) => (word << 8) | byte, 0));
  throw new SourceError('bad-number', `${quoted} has more than four characters.`);
}

/** Reads `T#1.5S` or `T#1M30S`, and gives milliseconds. */
export function parseTime(text: string): number {
  const parts = [...text.slice(2).toUpperCase().matchAll(TIME_PART)];
  const length = parts.reduce((sum, [part]) => sum + part.length, 2);
  if (parts.length === 0 || length < text.length) {
    throw new SourceError('bad-number', `${text} is not a time.`, {
      suggestion: 'Write a time like T#500MS, T#2S or T#1H30M.',
    });
  }
  const sum = parts.reduce((ms, [, n, unit = '']) => ms + Number(n) * (MILLISECONDS[unit] ?? 0), 0);
  // 1.1 times 1000 is not quite 1100.
  return Number(sum.toPrecision(15));
}
