import type * as Y from 'yjs';
import { withLfLineEnds } from '../text';
import { newDocument, requireKnownFormat } from './format';

export function createTextFile(text: string): Y.Doc {
  const document = newDocument();
  sharedText(document).insert(0, withLfLineEnds(text));
  return document;
}

export function sharedText(file: Y.Doc): Y.Text {
  return file.getText('text');
}

export function readTextFile(file: Y.Doc): string {
  requireKnownFormat(file);
  return withLfLineEnds(sharedText(file).toString());
}
