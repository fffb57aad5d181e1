import { BLANK_SYMBOL } from '@pcd/model';
import { addSymbols, readSymbols, startFile, updateSymbol } from '@pcd/model/documents';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { putBack, takeOut } from './declared-rows';

const row = (name: string, value = '') => ({
  ...BLANK_SYMBOL,
  ...{ id: name, fileId: 'file', name, type: 'R', value },
});
const namesIn = (table: Y.Doc) => readSymbols(table).map(({ name }) => name);

function fileWith(name: string, text: string) {
  const file = new Y.Doc();
  startFile(file, name, text);
  return file;
}

it('takes out only the rows that nobody has changed or come to use', () => {
  const table = new Y.Doc();
  const rows = [row('Spare'), row('Tagged'), row('Base'), row('InIl', 'Base+1'), row('Drawn')];
  addSymbols(table, rows);
  updateSymbol(table, 'Tagged', { tags: ['Scada'] });
  const items = [{ id: 'a', kind: 'read', at: { x: 0, y: 0 }, symbol: { text: 'drawn+1' } }];
  const blocks = [{ id: 'b', type: 'COB', name: 'Spare', pages: [{ id: 'p', items }] }];
  const files = [
    fileWith('Main.src', '        INC     InIl ;Spare'),
    fileWith('Page.fupla', JSON.stringify({ format: 1, blocks })),
  ];
  expect(takeOut(table, rows, files)).toEqual([row('Spare')]);
  expect(namesIn(table)).toEqual(['Tagged', 'Base', 'InIl', 'Drawn']);
});

it('puts rows back under their ids, but makes no namesake', () => {
  const table = new Y.Doc();
  addSymbols(table, [row('FAN')]);
  putBack(table, [row('Fan'), row('Pump')]);
  expect(readSymbols(table)).toEqual([row('FAN'), row('Pump')]);
});
