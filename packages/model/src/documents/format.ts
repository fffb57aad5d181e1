import type * as Y from 'yjs';
import { InputError } from '../input-error';

export const DOCUMENT_FORMAT = 1;

export function markFormat(document: Y.Doc): void {
  const meta = document.getMap('meta');
  if (!meta.has('format')) meta.set('format', DOCUMENT_FORMAT);
}

export function requireKnownFormat(document: Y.Doc): void {
  const format = document.getMap('meta').get('format');
  if (typeof format === 'number' && format > DOCUMENT_FORMAT) {
    throw new InputError('A newer PCD Studio wrote this project. Update to open it.');
  }
}
