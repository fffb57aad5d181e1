import { parseQuickEntry } from '@pcd/model';
import { expect, it } from 'vitest';
import { DiagramSymbols } from './diagram-symbols';

const symbols = new DiagramSymbols([], [{ name: 'Key', type: 'bit' }], 'a.fupla', [
  { name: 'Pump', type: 'O', address: 32, file: 'a.fupla' },
  { name: 'Level', type: 'R', address: 5, file: 'a.fupla' },
]);

it.each([
  ['Pump O 33', 'Pump is already O 32'],
  ['pump F', 'Pump is already O 32'],
  ['Level R FLOAT', 'Level is already R 5'],
  ['Key F 1', 'Key is a parameter of this FB'],
  ['pump o 32', undefined],
  ['Pump O', undefined],
  ['Fan O 33', undefined],
])('answers the declaration %s with %s', (text, expected) => {
  expect(symbols.clashWith(parseQuickEntry(text))?.split('.')[0]).toBe(expected);
});
