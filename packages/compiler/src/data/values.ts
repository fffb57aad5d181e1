import { type DataRange, InputError, isBitMedium } from '@pcd/model';
import { encodeMotorola, MOTOROLA_MAX, shortestFloat } from '../image';

/** For JSON. A float is the shortest decimal that gives the same word. */
export function numberOf(word: number, { format }: DataRange): number {
  return format === 'float' ? shortestFloat(word, 'FLOAT') : word;
}

/** A register may hold a word that no float is stored as, which is then given in hexadecimal. */
export function textOf(word: number, range: DataRange): string {
  const number = numberOf(word, range);
  const isExact = range.format !== 'float' || encodeMotorola(number) === word;
  if (range.format !== 'hex' && isExact) return String(number);
  return `${(word >>> 0).toString(16).toUpperCase().padStart(8, '0')}H`;
}

/** Nothing is rounded, wrapped or taken for another format, as the word will move a machine. */
export function wordOf(typed: string, { medium, format }: DataRange): number {
  const text = typed.trim().toUpperCase();
  if (format === 'float' && !text.endsWith('H')) {
    const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?$/.test(text);
    if (isNumber && Math.abs(Number(text)) <= MOTOROLA_MAX) return encodeMotorola(Number(text));
    throw new InputError(
      `"${typed}" is no float from -9.2E18 to 9.2E18, with a point for decimals.`,
    );
  }
  if (medium === 'R' && /^[+-]?\d*[.,]\d+$/.test(text)) {
    throw new InputError(
      `"${typed}" is no whole number. For a float, write the address as in R55F.`,
    );
  }
  const isHex = format === 'hex' || /^0X|H$/.test(text);
  const [, digits] = (isHex ? /^(?:0X)?0*([\dA-F]{1,8})H?$/ : /^([+-]?\d+)$/).exec(text) ?? [];
  const value = digits ? (isHex ? parseInt(digits, 16) | 0 : Number(digits)) : NaN;
  const lowest = medium === 'R' ? -(2 ** 31) : 0;
  const highest = isBitMedium(medium) ? 1 : 2 ** 31 - 1;
  if (value >= lowest && value <= highest) return value;
  throw new InputError(
    `"${typed}" is no ${isHex ? 'hexadecimal' : 'whole'} number from ${lowest} to ${highest}.`,
  );
}
