import type { LinkedSymbol } from '@pcd/compiler';
import { decodeIeee, decodeMotorola, encodeIeee, encodeMotorola } from '@pcd/compiler/image';
import { parseScale } from '@pcd/model';

const FLOATS = {
  FLOAT: { decode: decodeMotorola, encode: encodeMotorola },
  IEEE: { decode: decodeIeee, encode: encodeIeee },
};

/** The shortest number that is stored as this word. */
function floatOf(word: number, format: keyof typeof FLOATS): number {
  const { decode, encode } = FLOATS[format];
  const exact = decode(word);
  if (!Number.isFinite(exact)) return exact;
  const rounded = [6, 7, 8].map((digits) => Number(exact.toPrecision(digits)));
  return rounded.find((near) => (encode(near) | 0) === (word | 0)) ?? Number(exact.toPrecision(9));
}

/** A constant's value, as IL writes it. */
export function constantText({ address, format }: LinkedSymbol): string {
  if (!format) return String(address);
  const text = String(floatOf(address, format)).replace(/^(-?\d+)(?=e|$)/, '$1.0');
  return `${text.toUpperCase()}${format === 'IEEE' ? 'I' : ''}`;
}

/** What a value that was read from the controller means: with a scale of 0.1, 215 is `21.5 °C`. */
export function valueInUnits(
  word: number,
  { format, attributes = {} }: Pick<LinkedSymbol, 'format' | 'attributes'>,
): string {
  const scale = parseScale(attributes['SCALE'] ?? '') ?? 1;
  const [digits = '', exponent = ''] = scale.toExponential().split('e');
  const decimals = (digits.split('.')[1] ?? '').length - Number(exponent);
  const number = format
    ? String(Number((floatOf(word, format) * scale).toPrecision(9)))
    : (word * scale).toFixed(Math.min(Math.max(decimals, 0), 12));
  return `${number} ${attributes['UNIT'] ?? ''}`.trim();
}
