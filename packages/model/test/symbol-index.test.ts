import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { BLANK_SYMBOL, symbolRowSchema } from '../src';
import {
  addSymbols,
  readSymbols,
  removeSymbols,
  SymbolIndex,
  updateSymbol,
} from '../src/documents';
import { readRows } from '../src/documents/rows';

const step = fc.record({
  who: fc.nat(1),
  does: fc.constantFrom('add', 'remove', 'comment', 'move', 'sync'),
  id: fc.constantFrom('a', 'b', 'c', 'd'),
  number: fc.nat(5),
});

test('the index reads what a full reading does, after any concurrent edits', () => {
  const agrees = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const documents = [new Y.Doc(), new Y.Doc()];
    documents.forEach((document, index) => (document.clientID = index));
    for (const { who, does, id, number } of steps) {
      const document = documents[who]!;
      const index = SymbolIndex.of(document);
      if (does === 'sync') Y.applyUpdate(document, Y.encodeStateAsUpdate(documents[1 - who]!));
      else if (does === 'add') addSymbols(document, [{ ...BLANK_SYMBOL, id, fileId: 'f' }]);
      else if (does === 'remove') removeSymbols(document, [id]);
      else if (index.get(id))
        updateSymbol(document, id, does === 'move' ? { order: number } : { comment: `${number}` });
      const all = readRows(document, 'symbols', symbolRowSchema);
      expect([index.rows.map(({ order, ...row }) => row), readSymbols(document)]).toEqual([
        all,
        all,
      ]);
    }
  });
  fc.assert(agrees, { seed: 3, numRuns: 100 });
});

test('reading within a transaction gives what it has changed so far', () => {
  const document = new Y.Doc();
  const add = (id: string) => addSymbols(document, [{ ...BLANK_SYMBOL, id, fileId: 'f' }]);
  for (const [round, ids] of ['ab', 'cd'].entries()) {
    document.transact(() => {
      for (const [at, id] of [...ids].entries()) {
        add(id);
        expect(readSymbols(document)).toHaveLength(2 * round + at + 1);
      }
    });
    expect(readSymbols(document)).toHaveLength(2 * round + 2);
  }
});
