import type * as Y from 'yjs';
import type { Reference } from '../fupla/page';
import { mapPageReferences, mapReferences } from '../fupla/references';
import { formatFupla, parseFupla } from '../fupla/text-form';
import { elementsOf } from '../graftec/graftec';
import { formatGraftec, parseGraftec } from '../graftec/text-form';
import { fileKind } from '../project';
import { formatWatchWindow, parseWatchWindow } from '../watch/text-form';
import { editFupla, isFuplaDocument, readFupla, startFuplaFile } from './fupla-file';
import {
  editElementPages,
  isGraftecDocument,
  readGraftec,
  sharedIl,
  startGraftecFile,
} from './graftec-file';
import { readTextFile, sharedText, startTextFile } from './text-file';
import { isWatchDocument, readWatchRows, startWatchFile } from './watch-file';

/** Fills a new document from the text that a file of this name has in the folder form. */
export function startFile(document: Y.Doc, name: string, text: string): void {
  if (fileKind(name) === 'fupla') startFuplaFile(document, parseFupla(text, name));
  else if (fileKind(name) === 'graftec') startGraftecFile(document, parseGraftec(text, name));
  else if (fileKind(name) === 'watch') startWatchFile(document, parseWatchWindow(text, name));
  else startTextFile(document, text);
}

/** The text that the file has in the folder form. */
export function fileText(document: Y.Doc): string {
  if (isGraftecDocument(document)) return formatGraftec(readGraftec(document));
  if (isWatchDocument(document)) return formatWatchWindow(readWatchRows(document));
  return isFuplaDocument(document) ? formatFupla(readFupla(document)) : readTextFile(document);
}

/** Keeps a diagram linked to rows that have been given new ids. */
export function followSymbolIds(document: Y.Doc, newIds: Map<string, string>): void {
  function follow(reference: Reference): Reference {
    const symbolId = newIds.get(reference.symbolId ?? '');
    return symbolId ? { ...reference, symbolId } : reference;
  }
  if (isFuplaDocument(document)) editFupla(document, (fupla) => mapReferences(fupla, follow));
  if (isGraftecDocument(document)) {
    editElementPages(document, (page) => mapPageReferences(page, follow));
  }
}

/** The one text of an IL file, or those of the steps and transitions of a Graftec file. */
export function sharedIlTexts(document: Y.Doc): Y.Text[] {
  if (!isGraftecDocument(document)) return [sharedText(document)];
  return elementsOf(readGraftec(document)).map(({ id }) => sharedIl(document, id));
}
