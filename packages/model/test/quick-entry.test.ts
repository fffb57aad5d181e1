import { expect, test } from 'vitest';
import { BLANK_SYMBOL, parseQuickEntry, parseScale } from '../src';

test.each([
  ['Oil_Pump O 32 ;Main pump', { name: 'Oil_Pump', type: 'O', value: '32', comment: 'Main pump' }],
  ['Level=R 123 ;a; b', { name: 'Level', type: 'R', value: '123', comment: 'a; b' }],
  [' Tank.Füllung = r123 ', { name: 'Tank.Füllung', type: 'R', value: '123' }],
  ['Speed R ;l/min', { name: 'Speed', type: 'R', comment: 'l/min' }],
  ['Set r  float := 21.5', { name: 'Set', type: 'R FLOAT', firstTimeValue: '21.5' }],
  ['Table R 100[4]', { name: 'Table', type: 'R', value: '100[4]' }],
  ['Note ram text', { name: 'Note', type: 'TEXT RAM' }],
  ['Next=Base+1', { name: 'Next', value: 'Base+1' }],
  ['Next=Fan1', { name: 'Next', value: 'Fan1' }],
  ["Mark=';' ;sign", { name: 'Mark', value: "';'", comment: 'sign' }],
  ['Alarm PEQU F 7', { name: 'Alarm', type: 'F', value: '7', scope: 'public' }],
])('reads %s', (text, fields) => {
  expect(parseQuickEntry(text)).toEqual({ ...BLANK_SYMBOL, ...fields });
});

test.each([
  '',
  'Pump',
  'Pump ;only',
  'Pump=',
  'I 0',
  'R FLOAT',
  'R F',
  'Base + 1',
  '1st R',
  'A.=R',
])('"%s" declares nothing', (text) => expect(parseQuickEntry(text)).toBeUndefined());

test('a scale has a point or a comma, unless that could part thousands', () => {
  expect(['0.1', '0,001', '1e-7', '10'].map(parseScale)).toEqual([0.1, 0.001, 1e-7, 10]);
  for (const text of ['1,000', '1.000', '0', '-1', 'x', '', '1e999'])
    expect(parseScale(text)).toBeUndefined();
});
