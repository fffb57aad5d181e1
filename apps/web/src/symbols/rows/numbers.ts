import type { LinkedSymbol } from '@pcd/compiler';
import { shortestFloat } from '@pcd/compiler/image';
import { parseScale } from '@pcd/model';

/** A constant's value, as IL writes it. */
export function constantText({ address, format }: LinkedSymbol): string {
  if (!format) return String(address);
  const text = String(shortestFloat(address, format)).replace(/^(-?\d+)(?=e|$)/, '$1.0');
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
    ? String(Number((shortestFloat(word, format) * scale).toPrecision(9)))
    : (word * scale).toFixed(Math.min(Math.max(decimals, 0), 12));
  return `${number} ${attributes['UNIT'] ?? ''}`.trim();
}
