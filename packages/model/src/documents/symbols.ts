import * as Y from 'yjs';
import { type SymbolRow, symbolRowSchema } from '../symbol-row';
import { markFormat } from './format';
import { addRow, mapIn, readRows, setFields } from './rows';
import { type OrderedSymbol, SymbolIndex, symbolTable } from './symbol-index';

/** Adds rows after all others. */
export function addSymbols(document: Y.Doc, symbols: SymbolRow[]): void {
  document.transact(() => {
    markFormat(document);
    const table = symbolTable(document);
    const first = nextOrder(table);
    symbols.forEach((symbol, index) => addRow(table, symbolRowSchema.parse(symbol), first + index));
  });
}

export function insertSymbol(document: Y.Doc, { order, ...symbol }: OrderedSymbol): void {
  markFormat(document);
  addRow(symbolTable(document), symbol, order);
}

export function updateSymbol(document: Y.Doc, id: string, fields: Partial<OrderedSymbol>): void {
  setFields(mapIn(symbolTable(document), id), fields);
}

export function removeSymbols(document: Y.Doc, ids: string[]): void {
  document.transact(() => ids.forEach((id) => symbolTable(document).delete(id)));
}

/** Two symbols of one name are both kept, for the build to report. */
export function readSymbols(document: Y.Doc): SymbolRow[] {
  const index = SymbolIndex.of(document);
  if (index.isSettled) return index.rows.map(({ order, ...row }) => row);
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
