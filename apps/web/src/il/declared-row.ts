import { referencesIn } from '@pcd/compiler/graftec';
import { keyOf } from '@pcd/compiler/syntax';
import type { SymbolFields } from '@pcd/model';
import { fileDocument, sharedText, symbolsDocument } from '@pcd/model/documents';
import { putBack, takeOut } from '../canvas/declared-rows';
import type { OpenFile } from '../editor/open-files';
import { TextHistory } from '../editor/text-history';
import { declareSymbol } from '../symbols/declare';
import { splitDeclaration } from './declare-in-place';

/** Adds a row along with an edit of the text. Undo takes back both, unless the row is in use. */
export function declareWithEdit(
  { session, fileId, elementId }: OpenFile,
  deviceId: string,
  symbol: SymbolFields,
  edit: () => void,
): void {
  let rows = [declareSymbol(session, deviceId, fileId, symbol)];
  // In a chart it stays, as other steps may use it.
  if (elementId) return edit();

  const table = session.documents.open(symbolsDocument(deviceId)).doc;
  const text = sharedText(session.documents.open(fileDocument(fileId)).doc);
  function undo(): void {
    rows = isUsedIn(text.toString(), symbol.name) ? [] : takeOut(table, rows, []);
  }
  function redo(): void {
    rows = putBack(table, rows);
  }
  TextHistory.accompany(text, { undo, redo }, edit);
}

/** The line that is a declaration again does not count. */
function isUsedIn(il: string, name: string): boolean {
  const others = il.split('\n').filter((line) => !splitDeclaration(line));
  return referencesIn(others.join('\n')).some(({ text }) => keyOf(text) === keyOf(name));
}
