import * as Y from 'yjs';
import { type SymbolRow, symbolRowSchema } from '../symbol-row';
import { markFormat } from './format';
import { addRow, readRows } from './rows';

export function symbolTable(document: Y.Doc): Y.Map<unknown> {
  return document.getMap('symbols');
}

/** Adds rows after all others. */
export function addSymbols(document: Y.Doc, symbols: SymbolRow[]): void {
  document.transact(() => {
    markFormat(document);
    const table = symbolTable(document);
    const first = nextOrder(table);
    symbols.forEach((symbol, index) => addRow(table, symbolRowSchema.parse(symbol), first + index));
  });
}

export function removeSymbols(document: Y.Doc, ids: string[]): void {
  document.transact(() => ids.forEach((id) => symbolTable(document).delete(id)));
}

/** Two symbols of one name are both kept, for the build to report. */
export function readSymbols(document: Y.Doc): SymbolRow[] {
  return readRows(document, 'symbols', symbolRowSchema);
}

function nextOrder(table: Y.Map<unknown>): number {
  let next = 0;
  for (const row of table.values()) {
    const order: unknown = row instanceof Y.Map && row.get('order');
    if (typeof order === 'number') next = Math.max(next, Math.floor(order) + 1);
  }
  return next;
}
