import { fromBase64, toBase64 } from 'lib0/buffer';
import * as Y from 'yjs';
import type { Pin } from '../comment';
import { pagesOf } from '../fupla/fupla';
import { lastingIdOf } from '../fupla/page';
import { elementsOf, fuplaCodeOf } from '../graftec/graftec';
import { readFupla } from './fupla-file';
import { isGraftecDocument, readGraftec } from './graftec-file';

export interface PinnedPlace {
  pageId?: string;
  itemId?: string;
  /** Counts from 1. */
  line?: number;
}

export function positionOfLine(text: Y.Text, line: number): string {
  const before = text.toString().split('\n', line - 1);
  const index = before.reduce((sum, { length }) => sum + length + 1, 0);
  return toBase64(Y.encodeRelativePosition(Y.createRelativePositionFromTypeIndex(text, index)));
}

/** Where it is now in its file. Nothing if it has been deleted; a line passes its pin to the next. */
export function placeOfPin(
  document: Y.Doc,
  { pageId, itemId, position }: Pin,
): PinnedPlace | undefined {
  const graftec = isGraftecDocument(document) ? readGraftec(document) : undefined;
  if (itemId) {
    const pages = pagesOf(graftec ? fuplaCodeOf(graftec) : readFupla(document));
    // Other pages are read only if it has left its own.
    for (const page of [...pages.filter(({ id }) => id === pageId), ...pages]) {
      const item = page.items.find((each) => lastingIdOf(each) === itemId);
      if (item) return { pageId: page.id, itemId: item.id };
    }
    return undefined;
  }
  const parts = graftec ? elementsOf(graftec) : pageId ? pagesOf(readFupla(document)) : [];
  if (pageId && !parts.some(({ id }) => id === pageId)) return undefined;
  return { pageId, line: position ? lineAt(document, position) : undefined };
}

function lineAt(document: Y.Doc, position: string): number | undefined {
  try {
    const relative = Y.decodeRelativePosition(fromBase64(position));
    const found = Y.createAbsolutePositionFromRelativePosition(relative, document);
    if (!(found?.type instanceof Y.Text)) return undefined;
    return found.type.toString().slice(0, found.index).split('\n').length;
  } catch {
    // The server cannot tell a position from other bytes.
    return undefined;
  }
}
