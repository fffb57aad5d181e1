import { encodeMotorola } from '@pcd/compiler/image';
import { ValueIndex } from '@pcd/model';
import { expect, it } from 'vitest';
import { conditionOf, conditionText, type TypedCondition } from './conditions';

const register = (number: number) => ({ address: { medium: 'R' as const, number }, comment: '' });
const symbols = new ValueIndex([
  { name: 'Room', ...register(1), scale: 0.1, unit: '°C' },
  { name: 'Gain', ...register(2), format: 'FLOAT' },
]);

function parse(text: string) {
  const [target, test, value = ''] = text.split(' ');
  return conditionOf({ target, test, value } as TypedCondition, symbols);
}

it.each([
  ['room > 21,5', { test: '>', encoding: 'integer', word: 215 }, 'Room > 21.5 °C'],
  ['r1 = 20.1', { word: 201 }, 'Room = 20.1 °C'],
  ['Gain < -0.5', { encoding: 'float', word: encodeMotorola(-0.5) | 0 }, 'Gain < -0.5'],
  ['F7 changes', { address: { medium: 'F', number: 7 } }, 'F 7 changes'],
])('takes %s in the format of its symbol', (typed, condition, shown) => {
  expect(parse(typed)).toMatchObject(condition);
  expect(conditionText(parse(typed), symbols)).toBe(shown);
});

it.each([
  ['Hall = 1', 'no value Hall'],
  ['Room = 21.55', 'steps of 0.1'],
  ['F7 > 1', 'A bit changes'],
])('says why it refuses %s', (typed, reason) => {
  expect(() => parse(typed)).toThrow(reason);
});
