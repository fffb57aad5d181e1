import type * as Y from 'yjs';
import { withLfLineEnds } from '../text';
import { markFormat, requireKnownFormat } from './format';

export function startTextFile(file: Y.Doc, text: string): void {
  file.transact(() => {
    markFormat(file);
    sharedText(file).insert(0, withLfLineEnds(text));
  });
}

export function sharedText(file: Y.Doc): Y.Text {
  return file.getText('text');
}

export function readTextFile(file: Y.Doc): string {
  requireKnownFormat(file);
  return withLfLineEnds(sharedText(file).toString());
}
