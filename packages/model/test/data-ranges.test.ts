import { expect, it } from 'vitest';
import { parseRanges } from '../src';

it.each(['R0-99 R12H R55F F0-999', ' r 0 – 99, r12h;R 55f\nF0..F999 '])('reads "%s"', (text) => {
  expect(parseRanges(text)).toEqual([
    { medium: 'R', first: 0, last: 99, format: 'decimal' },
    { medium: 'R', first: 12, last: 12, format: 'hex' },
    { medium: 'R', first: 55, last: 55, format: 'float' },
    { medium: 'F', first: 0, last: 999, format: 'decimal' },
  ]);
});

it('takes a letter after a space for the next range', () => {
  expect(parseRanges('R 5 F 3').map(({ medium, format }) => medium + format)).toEqual([
    'Rdecimal',
    'Fdecimal',
  ]);
});

it.each([
  ['', 'is no range'],
  ['R1 X5', '"X5" is no range'],
  ['R9-3', 'ends before it starts'],
  ['T0-1600', 'passes T 1599'],
  ['F3H', 'cannot be in the hex format'],
  ['C3F', 'cannot be in the float format'],
])('says what is wrong with "%s"', (text, cause) => {
  expect(() => parseRanges(text)).toThrow(cause);
});
