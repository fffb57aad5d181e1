import type * as Y from 'yjs';
import { type SymbolRow, symbolRowSchema } from '../symbol-row';
import { markFormat } from './format';
import { addRow, readRows } from './rows';

export function addSymbols(document: Y.Doc, symbols: SymbolRow[]): void {
  document.transact(() => {
    markFormat(document);
    const table = document.getMap('symbols');
    // Counting a map's entries takes as long as reading them.
    const first = table.size;
    symbols.forEach((symbol, index) => addRow(table, symbolRowSchema.parse(symbol), first + index));
  });
}

export function removeSymbols(document: Y.Doc, ids: string[]): void {
  document.transact(() => ids.forEach((id) => document.getMap('symbols').delete(id)));
}

/** Two symbols of one name are both kept, for the build to report. */
export function readSymbols(document: Y.Doc): SymbolRow[] {
  return readRows(document, 'symbols', symbolRowSchema);
}
