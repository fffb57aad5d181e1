import { encodeMotorola, shortestFloat } from '@pcd/compiler/image';

const LOWEST = -(2 ** 31);

export function hexadecimal(word: number): string {
  return `${(word >>> 0).toString(16).toUpperCase()}H`.replace(/^(?=[A-F])/, '0');
}

/** The lowest has no positive twin that a minus sign could stand before. */
export function integerText(word: number): string {
  return word === LOWEST ? hexadecimal(word) : String(word);
}

/**
 * The PCD's own float is written as a number, for PG5 to encode: where its sign lies is only
 * recalled. An IEEE float is written as its bits, as there the form of the constant is recalled.
 */
export function wordText(word: number, format: 'FLOAT' | 'IEEE' | undefined): string {
  if (!format) return integerText(word);
  const real = shortestFloat(word, format);
  if (format === 'IEEE' || encodeMotorola(real) !== word) return hexadecimal(word);
  const [digits = '', exponent] = String(real).split('e');
  return (digits.includes('.') ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : '');
}
