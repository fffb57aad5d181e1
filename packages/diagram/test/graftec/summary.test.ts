import { expect, it } from 'vitest';
import { page } from '../../../runtime/test/fupla/draw';
import { summaryOf } from '../../src/graftec';
import { SURROUNDINGS } from '../desk';

it.each([
  ['binary.move', ['0 > box.in1', 'box.out1 > Lamp'], 'Fupla: Lamp = 0'],
  ['integer.move', ['Level > box.in1', 'box.out1 > Valve'], 'Fupla: Valve = Level'],
  ['binary.low', ['box.out > Lamp'], 'Fupla: 0 › Lamp'],
  [
    { type: 'binary.move', pins: { in1: 'inverted' } },
    ['1 > box.in1', 'box.out1 > Lamp'],
    'Fupla: Move › Lamp',
  ],
])('tells what a step writes in Fupla: %#', (box, wiring, expected) => {
  expect(summaryOf({ kind: 'step', fupla: page({ box }, wiring) }, SURROUNDINGS)).toBe(expected);
});
