import { referencesIn } from '@pcd/compiler/graftec';
import { keyOf } from '@pcd/compiler/syntax';
import type { SymbolRow } from '@pcd/model';
import {
  addSymbols,
  fileDocument,
  isFuplaDocument,
  isGraftecDocument,
  readFupla,
  readGraftec,
  readSymbols,
  removeSymbols,
  sharedIlTexts,
  symbolsDocument,
} from '@pcd/model/documents';
import { leadingName, pagesOf, type Reference, referencesOf } from '@pcd/model/fupla';
import { elementsOf } from '@pcd/model/graftec';
import type * as Y from 'yjs';
import type { Session } from '../workbench/session';
import { viewById, viewsOf } from '../workbench/views';

// The symbols are a document of their own, which the history of a file does not reach.

type Step = Y.UndoManager['undoStack'][number];
const rowsOfSteps = new WeakMap<Step, SymbolRow[]>();

export function noteDeclared(step: Step, rows: SymbolRow[]): void {
  if (rows.length > 0) rowsOfSteps.set(step, rows);
}

/** Makes an undo take out the rows that were declared for its step, and a redo put them back. */
export function withDeclaredRows(
  history: Y.UndoManager,
  session: Session,
  fileId: string,
): Y.UndoManager {
  history.on('stack-item-popped', ({ stackItem, type }) => {
    const { tree } = session.store.getState();
    const deviceId = viewById(tree, fileId)?.device?.id;
    const rows = rowsOfSteps.get(stackItem);
    const reverse = (type === 'undo' ? history.redoStack : history.undoStack).at(-1);
    if (!rows || !reverse || !deviceId) return;

    const table = session.documents.open(symbolsDocument(deviceId)).doc;
    if (type === 'redo') return noteDeclared(reverse, putBack(table, rows));
    const isPublic = rows.some(({ scope }) => scope === 'public');
    const files = viewsOf(tree)
      .filter(({ kind, device }) => kind === 'file' && (device?.id ?? deviceId) === deviceId)
      .filter(({ id }) => isPublic || id === fileId)
      .map(({ id }) => session.documents.open(fileDocument(id)).doc);
    noteDeclared(reverse, takeOut(table, rows, files));
  });
  return history;
}

/** Spares a row that has been changed since, or that the files or other rows use. Gives the rest. */
export function takeOut(table: Y.Doc, declared: SymbolRow[], files: Y.Doc[]): SymbolRow[] {
  const original = new Map(declared.map((row) => [row.id, row]));
  const rows = readSymbols(table);
  const going = new Set(rows.filter((row) => isSameRow(row, original.get(row.id))));
  let uses = [
    ...files.flatMap(referencesInFile),
    ...rows.filter((row) => !going.has(row)).flatMap(referencesInRow),
  ];
  while (uses.length > 0) {
    const ids = new Set(uses.map(({ symbolId }) => symbolId));
    const names = new Set(uses.map((use) => keyOf(leadingName(use) ?? '')));
    const used = [...going].filter(({ id, name }) => ids.has(id) || names.has(keyOf(name)));
    for (const row of used) going.delete(row);
    uses = used.flatMap(referencesInRow);
  }
  removeSymbols(
    table,
    [...going].map(({ id }) => id),
  );
  return [...going];
}

/** Leaves out a row whose name the file has given to another meanwhile. Gives the rest. */
export function putBack(table: Y.Doc, rows: SymbolRow[]): SymbolRow[] {
  const placeOf = ({ fileId, name }: SymbolRow): string => `${fileId} ${keyOf(name)}`;
  const taken = new Set(readSymbols(table).map(placeOf));
  const missing = rows.filter((row) => !taken.has(placeOf(row)));
  addSymbols(table, missing);
  return missing;
}

function isSameRow(row: SymbolRow, other: SymbolRow | undefined): boolean {
  if (!other) return false;
  const fields = Object.keys({ ...row, ...other }).sort();
  return JSON.stringify(row, fields) === JSON.stringify(other, fields);
}

function referencesInRow({ value, firstTimeValue, content = '' }: SymbolRow): Reference[] {
  return `${value} ${firstTimeValue} ${content}`.split(/[^\p{L}\d_.]+/u).map((text) => ({ text }));
}

function referencesInFile(file: Y.Doc): Reference[] {
  if (isFuplaDocument(file)) {
    const fupla = readFupla(file);
    const pages = pagesOf(fupla);
    return [
      ...[...fupla.blocks, ...pages].flatMap(({ condition }) => condition ?? []),
      ...pages.flatMap(({ items }) => items.flatMap(referencesOf)),
    ];
  }
  const elements = isGraftecDocument(file) ? elementsOf(readGraftec(file)) : [];
  return [
    ...elements.flatMap(({ fupla }) => fupla?.items.flatMap(referencesOf) ?? []),
    ...sharedIlTexts(file).flatMap((il) => referencesIn(il.toString())),
  ];
}
