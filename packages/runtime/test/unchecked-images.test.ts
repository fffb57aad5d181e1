// The linker refuses these calls, but an image that arrives in a download can still hold them.
import { OPERAND_CODES, type Operand } from '@pcd/compiler/image';
import { expect, test } from 'vitest';
import { cob, errors, linesOf, read, runCycles, start, write } from './harness';

/** Builds a call with valid arguments, and puts others in their place. */
function calling(body: string, valid: string, ...others: Operand[]) {
  const pcd = start(`DB 4000 [2] | ${cob(`CFB 0 | ${valid}`)} FB 0 | ${body} | INC R 9 | EFB`);
  const { types, values } = pcd.image!.code;
  others.forEach(({ type, value }, nth) => {
    const line = linesOf(pcd, 'CFB')[0]! + 1 + nth;
    [types[line], values[line]] = [OPERAND_CODES[type], value];
  });
  return runCycles(write(pcd, { R0: 8 }));
}

test.each([
  ['INC =1', 'R 0', { type: 'K', value: 1 }, 'Invalid instruction'],
  ['SET =1', 'F 0', { type: 'R', value: 0 }, 'Invalid instruction'],
  ['SHIL R 0 | =1', '1', { type: 'number', value: 33 }, 'Invalid instruction'],
  ['SCOB =1', '0', { type: 'number', value: 9 }, 'Invalid instruction'],
  ['RTIME =1', 'R 1', { type: 'R', value: 16383 }, 'Address or index out of range'],
  ['SHIU =1 | =1', 'R 1', { type: 'R', value: 16383 }, 'Address or index out of range'],
  ['BITO 2 | R 0 | =1', 'F 1', { type: 'F', value: 16383 }, 'Address or index out of range'],
] as const)('%s is skipped when its argument does not suit', (body, valid, other, error) => {
  const pcd = calling(body, valid, other);
  expect([errors(pcd), ...read(pcd, 'R0 R9')]).toEqual([[error], 8, 1]);
});

test('a parameter that the call lacks is invalid', () => {
  const pcd = start(`${cob('CFB 0 | R 0')} FB 0 | INC =1 | EFB`);
  pcd.image!.code.values[linesOf(pcd, 'INC')[0]!] = 2;
  expect([errors(runCycles(pcd)), ...read(pcd, 'R0 I0')]).toEqual([['Invalid instruction'], 0, 0]);
});

test('the arguments decide which way a TFR of parameters goes', () => {
  const writing: Operand[] = [
    { type: 'R', value: 0 },
    { type: 'DB', value: 4000 },
    { type: 'K', value: 1 },
  ];
  const pcd = calling('TFR =1 | =2 | =3', 'DB 4000 | K 0 | R 0', ...writing);
  expect([...pcd.dataBlock(4000)!]).toEqual([0, 8]);
});
