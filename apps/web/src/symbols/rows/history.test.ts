import { BLANK_SYMBOL } from '@pcd/model';
import { type OrderedSymbol, readSymbols, updateSymbol } from '@pcd/model/documents';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { type Rename, SymbolHistory } from './history';

const PUMP: OrderedSymbol = {
  ...BLANK_SYMBOL,
  id: 'a',
  fileId: 'f',
  order: 0,
  name: 'Pump',
  type: 'O',
};

/** A table with one row, and a server that renames in the document unless it is told to refuse. */
function setUp(row = PUMP) {
  const document = new Y.Doc();
  const server = { asked: [] as string[], refuses: false };
  async function rename(renames: Rename[]) {
    if (server.refuses) throw new Error('Offline');
    for (const { symbol, name } of renames) {
      server.asked.push(name);
      if ('id' in symbol) updateSymbol(document, symbol.id, { name });
    }
  }
  const history = new SymbolHistory({
    document: () => document,
    rename,
    allowUndo() {},
    onChange() {},
  });
  void history.edit({ rows: [{ after: row }] });
  const set = (fields: Partial<OrderedSymbol>) =>
    history.edit({
      rows: [{ before: history.rows[0], after: { ...history.rows[0]!, ...fields } }],
    });
  return { document, server, history, set };
}

test("undo leaves a colleague's later edit, and the row that holds it", async () => {
  const { document, history, set } = setUp();
  await set({ value: '32', comment: 'Mine' });
  updateSymbol(document, 'a', { comment: 'Theirs' });
  history.undo();
  expect(readSymbols(document)).toMatchObject([{ value: '', comment: 'Theirs' }]);
  expect(history.undo()).toBeUndefined();
  history.redo();
  expect(readSymbols(document)).toMatchObject([{ value: '32', comment: 'Theirs' }]);
});

test('a deleted row comes back with its id and place', async () => {
  const { history } = setUp();
  await history.edit({ rows: [{ before: history.rows[0] }] });
  expect(history.rows).toEqual([]);
  history.undo();
  expect(history.rows).toEqual([PUMP]);
});

test('a new name shows at once, and is given and taken back by the server', async () => {
  const { document, server, history, set } = setUp();
  void set({ name: 'Fan' });
  expect([history.rows[0]?.name, readSymbols(document)[0]?.name]).toEqual(['Fan', 'Pump']);
  await history.undo()?.renamed;
  expect(server.asked).toEqual(['Fan', 'Pump']);
  history.undo();
  expect(history.rows).toEqual([]);
});

test('an unfinished row is renamed without the server', async () => {
  const { server, history, set } = setUp({ ...PUMP, type: '' });
  await set({ name: 'Fan', type: 'F' });
  await history.undo()?.renamed;
  expect([server.asked, history.rows[0]?.name]).toEqual([[], 'Pump']);
});

test('an undo that the server refuses can be tried again', async () => {
  const { server, history, set } = setUp();
  await set({ name: 'Fan', value: '40' });
  server.refuses = true;
  await expect(history.undo()?.renamed).rejects.toThrow('Offline');
  expect(history.rows).toMatchObject([{ name: 'Fan', value: '40' }]);
  server.refuses = false;
  await history.undo()?.renamed;
  expect(history.rows).toEqual([PUMP]);
});

test('a refused name takes the rest of its entry with it', async () => {
  const { server, history } = setUp();
  server.refuses = true;
  const rows = [
    { before: PUMP, after: { ...PUMP, name: 'Valve1', value: '40' } },
    { after: { ...PUMP, id: 'b', name: 'Valve2', value: '41' } },
  ];
  await expect(history.edit({ rows })).rejects.toThrow('Offline');
  expect(history.rows).toEqual([PUMP]);
});

test('a refused rename does not stand in the way of undo', async () => {
  const { server, history } = setUp();
  server.refuses = true;
  const renames = [{ file: 'D/A.src', line: 1, from: 'Lamp', to: 'Light' }];
  await expect(history.edit({ rows: [], renames })).rejects.toThrow('Offline');
  await history.undo()?.renamed;
  expect(history.rows).toEqual([]);
});
