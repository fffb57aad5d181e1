import { BLANK_SYMBOL, type SymbolFields, type SymbolRow } from '@pcd/model';
import { addSymbols, symbolsDocument } from '@pcd/model/documents';
import { v4 as newId } from 'uuid';
import type { Session } from '../workbench/session';

/** Adds a row to the end of a file's symbols, for an editor in which a symbol is declared in place. */
export function declareSymbol(
  session: Session,
  deviceId: string,
  fileId: string,
  fields: Partial<SymbolFields>,
): SymbolRow {
  const row = { ...BLANK_SYMBOL, ...fields, id: newId(), fileId };
  addSymbols(session.documents.open(symbolsDocument(deviceId)).doc, [row]);
  return row;
}
