import type { LinkedSymbol } from '@pcd/compiler';
import { encodeIeee, encodeMotorola } from '@pcd/compiler/image';
import { expect, test } from 'vitest';
import { placeOfSymbol } from './wording';

test.each([
  [{ type: 'CONST', address: -8 }, '-8'],
  [{ type: 'CONST', address: encodeMotorola(2.5), format: 'FLOAT' }, '2.5'],
  [{ type: 'CONST', address: encodeIeee(3), format: 'IEEE' }, '3.0I'],
  [{ type: 'R', address: 100, size: 4, format: 'FLOAT' }, 'R 100[4]'],
])('%o is shown as %s', (symbol, text) => {
  expect(placeOfSymbol(symbol as LinkedSymbol)).toBe(text);
});
