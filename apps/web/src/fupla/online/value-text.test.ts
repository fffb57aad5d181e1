import { expect, it } from 'vitest';
import { typedWord, valueText } from './value-text';

it.each([
  [' −35 ', 'integer', '-35'],
  ['0ffh', 'integer', '255'],
  ['0xFFFFFFFF', 'integer', '-1'],
  ['101Q', 'count', '5'],
  ['21,5', 'float', '21.5'],
  ['-3e6', 'float', '-3000000'],
  ['0.1', 'ieee', '0.1'],
] as const)('reads %s as the %s %s', (typed, kind, shown) => {
  expect(valueText(typedWord(typed, kind), kind)).toBe(shown);
});

it.each([
  ['', 'integer', 'whole number'],
  ['21.5', 'integer', 'whole number'],
  ['2147483648', 'integer', 'to 2147483647'],
  ['100000000H', 'integer', 'whole number'],
  ['-1', 'count', 'from 0'],
  ['2', 'bit', '0 or 1'],
  ['1,000', 'float', 'decimals or thousands'],
  ['1e19', 'float', 'too large'],
  ['warm', 'float', 'Give a number'],
] as const)('refuses "%s" as a %s', (typed, kind, reason) => {
  expect(() => typedWord(typed, kind)).toThrow(reason);
});
