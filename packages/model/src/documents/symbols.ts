import type * as Y from 'yjs';
import { type SymbolRow, symbolRowSchema } from '../project';
import { newDocument } from './format';
import { addRow, readRows } from './rows';

export function createSymbols(symbols: SymbolRow[]): Y.Doc {
  const document = newDocument();
  for (const symbol of symbols) addRow(document.getMap('symbols'), symbolRowSchema.parse(symbol));
  return document;
}

/** Two symbols of one name are both kept, for the build to report. */
export function readSymbols(document: Y.Doc): SymbolRow[] {
  return readRows(document, 'symbols', symbolRowSchema);
}
