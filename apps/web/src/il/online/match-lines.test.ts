import { expect, it } from 'vitest';
import { matchLines } from './match-lines';

const BUILT = 'COB 0\n 0\n STH I 0\n OUT O 32\n INC R 1\n ECOB';

it('sees through comments, spacing and line ends', () => {
  const present = `; Title\r\n\r\n${BUILT.replace('STH I 0', 'STH\tI 0 ; start')}`;
  const { presentOf, differs } = matchLines(BUILT, present);
  expect([[...presentOf.values()], differs]).toEqual([[3, 4, 5, 6, 7, 8], false]);
});

it('leaves out what is new or changed, and finds what lies between', () => {
  const present = BUILT.replace('STH I 0', 'STH I 1\n ANH I 2').replace('R 1', 'R 2');
  const { builtOf, differs } = matchLines(BUILT, present);
  expect([Object.fromEntries(builtOf), differs]).toEqual([{ 1: 1, 2: 2, 5: 4, 7: 6 }, true]);
});

it('keeps the start and the end of a text that was rewritten', () => {
  const present = BUILT.replace('STH I 0', 'NOP\n'.repeat(1000)).replace('R 1', 'R 2');
  expect([...matchLines(BUILT, present).presentOf.keys()]).toEqual([1, 2, 6]);
});
