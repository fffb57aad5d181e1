import type * as Y from 'yjs';
import { mapReferences } from '../fupla/references';
import { formatFupla, parseFupla } from '../fupla/text-form';
import { formatGraftec, parseGraftec } from '../graftec/text-form';
import { fileKind } from '../project';
import { editFupla, isFuplaDocument, readFupla, startFuplaFile } from './fupla-file';
import { isGraftecDocument, readGraftec, startGraftecFile } from './graftec-file';
import { readTextFile, startTextFile } from './text-file';

/** Fills a new document from the text that a file of this name has in the folder form. */
export function startFile(document: Y.Doc, name: string, text: string): void {
  if (fileKind(name) === 'fupla') startFuplaFile(document, parseFupla(text, name));
  else if (fileKind(name) === 'graftec') startGraftecFile(document, parseGraftec(text, name));
  else startTextFile(document, text);
}

/** The text that the file has in the folder form. */
export function fileText(document: Y.Doc): string {
  if (isGraftecDocument(document)) return formatGraftec(readGraftec(document));
  return isFuplaDocument(document) ? formatFupla(readFupla(document)) : readTextFile(document);
}

/** Keeps a diagram linked to rows that have been given new ids. */
export function followSymbolIds(document: Y.Doc, newIds: Map<string, string>): void {
  if (!isFuplaDocument(document) && !isGraftecDocument(document)) return;
  editFupla(document, (fupla) =>
    mapReferences(fupla, (reference) => {
      const symbolId = newIds.get(reference.symbolId ?? '');
      return symbolId ? { ...reference, symbolId } : reference;
    }),
  );
}
