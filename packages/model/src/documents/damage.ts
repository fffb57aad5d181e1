import type * as Y from 'yjs';
import { InputError } from '../input-error';
import { fileText } from './file-content';
import { requireKnownFormat } from './format';
import { symbolsDocument, TREE_DOCUMENT } from './names';
import { readSymbols } from './symbols';
import { readTree, TABLES } from './tree';

const ALL_TABLES = [
  ...TABLES,
  ...['symbols', 'rows', 'blocks', 'pages', 'definitions'],
  ...['charts', 'chartPages', 'elements', 'links', 'traces'],
];

/** No editor of ours can damage a document, but a script can. One of a newer format is not damaged. */
export function isDamaged(name: string, document: Y.Doc): boolean {
  requireKnownFormat(document);
  const isSymbols = name.startsWith(symbolsDocument(''));
  try {
    (name === TREE_DOCUMENT ? readTree : isSymbols ? readSymbols : fileText)(document);
    return false;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** Leaves a document of the same kind that is empty, and can be read and written again. */
export function clearTables(document: Y.Doc): void {
  document.transact(() => {
    for (const table of ALL_TABLES) document.getMap(table).clear();
  });
}
