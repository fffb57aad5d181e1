import type * as Y from 'yjs';
import { InputError, readOnlyError } from '../input-error';
import { freeName, type GivenName } from '../names';
import type { FileEntry } from '../project';
import { fileText, followSymbolIds, startFile } from './file-content';
import { fileDocument, symbolsDocument, TREE_DOCUMENT } from './names';
import type { OpenDocument } from './project-documents';
import { addSymbols, readSymbols, removeSymbols } from './symbols';
import { type ProjectTree, readTree } from './tree';
import { addFile, moveFileEntry } from './tree-edits';
import { editWatchRows, isWatchDocument } from './watch-file';

/** A move or a copy. A device of null stands for the common files. */
export interface Transfer {
  fileId: string;
  /** The same as `fileId` in a move. */
  newFileId: string;
  from: string | null;
  to: string | null;
}

export function documentsToTransfer({ fileId, newFileId, from, to }: Transfer): string[] {
  const devices = [from, to].filter((id) => id !== null);
  return [
    TREE_DOCUMENT,
    fileDocument(fileId),
    fileDocument(newFileId),
    ...devices.map(symbolsDocument),
  ];
}

/** Takes the file's rows of the symbol table along. */
export function transferFile(
  open: OpenDocument,
  transfer: Transfer,
  newId: () => string,
): GivenName {
  const { fileId, newFileId, from, to } = transfer;
  const tree = open(TREE_DOCUMENT);
  const entries = readTree(tree);
  const file = filesIn(entries, from).find(({ id }) => id === fileId);
  if (!file) throw new InputError('The file has been moved or deleted meanwhile.');
  const isCopy = newFileId !== fileId;
  if (!isCopy && from === to) return { wanted: file.name, given: file.name };
  const [source, target] = [from, to].map((id) => entries.devices.find((each) => each.id === id));
  const marked = (isCopy ? [target] : [file, source, target]).find((each) => each?.readOnly);
  if (marked) throw readOnlyError(marked.name);

  const name = freeName(
    file.name,
    filesIn(entries, to).map((sibling) => sibling.name),
  );
  const table = from === null ? undefined : open(symbolsDocument(from));
  const rows = (table ? readSymbols(table) : []).filter((row) => row.fileId === fileId);
  if (to === null && rows.length > 0) {
    throw new InputError(
      `${file.name} has rows in the symbol table, which a common file cannot have. ` +
        'Move them to another file, or declare them with EQU.',
    );
  }

  if (isCopy) {
    startFile(open(fileDocument(newFileId)), name, fileText(open(fileDocument(fileId))));
    // Linked beside its original, it would declare every block twice.
    addFile(tree, to, {
      ...file,
      id: newFileId,
      name,
      linked: file.linked && from !== to,
      readOnly: undefined,
    });
  } else {
    moveFileEntry(tree, fileId, to, name);
    if (table)
      removeSymbols(
        table,
        rows.map(({ id }) => id),
      );
  }
  // Only a copy in another device is meant to watch that device instead.
  if (from !== null && (!isCopy || to === null)) keepWatching(open(fileDocument(newFileId)), from);
  if (to !== null) {
    const newIds = new Map(rows.map(({ id }) => [id, newId()]));
    addSymbols(
      open(symbolsDocument(to)),
      rows.map((row) => ({ ...row, id: newIds.get(row.id) ?? row.id, fileId: newFileId })),
    );
    followSymbolIds(open(fileDocument(newFileId)), newIds);
  }
  return { wanted: file.name, given: name };
}

function keepWatching(document: Y.Doc, deviceId: string): void {
  if (!isWatchDocument(document)) return;
  editWatchRows(document, (rows) =>
    rows.map((row) => ({ ...row, deviceId: row.deviceId ?? deviceId })),
  );
}

function filesIn({ devices, commonFiles }: ProjectTree, deviceId: string | null): FileEntry[] {
  const files = deviceId === null ? commonFiles : devices.find(({ id }) => id === deviceId)?.files;
  if (!files) throw new InputError('The device has been deleted.');
  return files;
}
