import {
  fileDocument,
  fileText,
  placedFiles,
  readSymbols,
  readTree,
  symbolsDocument,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import * as Y from 'yjs';
import type { KeptUpdate } from './document-copy';
import type { UnsentProject } from './kept-projects';
import { entriesIn, inStorage, keysUnder } from './user-storage';

/** The documents with unsent edits, each whole and under a heading, for a colleague to take over. */
export async function unsentText(userId: string, project: UnsentProject): Promise<string> {
  const stored = await inStorage(userId, 'readonly', ({ updates }) =>
    entriesIn<string[], KeptUpdate>(updates, keysUnder(project.projectId)),
  );
  function open(name: string): Y.Doc {
    const document = new Y.Doc();
    document.transact(() => {
      for (const [key, { data }] of stored) if (key[1] === name) Y.applyUpdate(document, data);
    });
    return document;
  }
  const tree = readTree(open(TREE_DOCUMENT));
  const files = placedFiles(tree);

  function section(name: string): [title: string, text: string] {
    if (name === TREE_DOCUMENT) return ['Devices and files', JSON.stringify(tree, null, 2)];
    if (name.startsWith(symbolsDocument(''))) {
      const device = tree.devices.find(({ id }) => symbolsDocument(id) === name);
      const rows = readSymbols(open(name)).map(({ id, fileId, ...row }) => JSON.stringify(row));
      return [`Symbols of ${device?.name ?? 'a deleted device'}`, rows.join('\n')];
    }
    const placed = files.find(({ file }) => fileDocument(file.id) === name);
    return [placed?.path ?? 'A deleted file', fileText(open(name))];
  }
  return project.documents
    .map(section)
    .map(([title, text]) => `===== ${title} =====\n\n${text}\n`)
    .join('\n');
}
