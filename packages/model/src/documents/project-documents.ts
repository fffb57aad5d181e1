import type * as Y from 'yjs';
import type { FileEntry, ProjectContent, ProjectFile } from '../project';
import { fileDocument, symbolsDocument, TREE_DOCUMENT } from './names';
import { createSymbols, readSymbols } from './symbols';
import { createTextFile, readTextFile } from './text-file';
import { createTree, readTree } from './tree';

export function createDocuments(project: ProjectContent): Map<string, Y.Doc> {
  const documents = new Map([[TREE_DOCUMENT, createTree(project)]]);
  for (const { id, symbols } of project.devices) {
    documents.set(symbolsDocument(id), createSymbols(symbols));
  }
  for (const file of [...project.commonFiles, ...project.devices.flatMap(({ files }) => files)]) {
    documents.set(fileDocument(file.id), createTextFile(file.text));
  }
  return documents;
}

export function readDocuments(open: (name: string) => Y.Doc): ProjectContent {
  const tree = readTree(open(TREE_DOCUMENT));
  const withText = (file: FileEntry): ProjectFile => ({
    ...file,
    text: readTextFile(open(fileDocument(file.id))),
  });
  return {
    commonFiles: tree.commonFiles.map(withText),
    devices: tree.devices.map((device) => {
      const fileIds = new Set(device.files.map(({ id }) => id));
      const symbols = readSymbols(open(symbolsDocument(device.id)));
      return {
        ...device,
        files: device.files.map(withText),
        // A symbol goes with its file, even one that a colleague added while it was deleted.
        symbols: symbols.filter(({ fileId }) => fileIds.has(fileId)),
      };
    }),
  };
}
