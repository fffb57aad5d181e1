import * as Y from 'yjs';
import { type DeviceSources, sharedFilesOf } from '../device-sources';
import { InputError } from '../input-error';
import type { Device, FileEntry, ProjectContent, ProjectFile } from '../project';
import { fileText, startFile } from './file-content';
import { markFormat } from './format';
import { fileDocument, symbolsDocument, TREE_DOCUMENT } from './names';
import { addSymbols, readSymbols } from './symbols';
import { placedFiles, type ProjectTree, readTree, type TreeDevice } from './tree';
import { addDevice, addFile } from './tree-edits';

/** Adds to a project's documents, which may be empty or in use. The ids must be new to them. */
export function addContent(open: OpenDocument, { devices, commonFiles }: ProjectContent): void {
  for (const file of [...commonFiles, ...devices.flatMap(({ files }) => files)]) {
    startFile(open(fileDocument(file.id)), file.name, file.text);
  }
  for (const { id, symbols } of devices) addSymbols(open(symbolsDocument(id)), symbols);

  const tree = open(TREE_DOCUMENT);
  tree.transact(() => {
    markFormat(tree);
    for (const file of commonFiles) addFile(tree, null, file);
    for (const device of devices) addDevice(tree, device);
  });
}

/** The names of the documents that hold this content. */
export function documentsOf({
  devices,
  commonFiles,
}: Pick<ProjectTree, 'devices' | 'commonFiles'>): string[] {
  const files = [...commonFiles, ...devices.flatMap((device) => device.files)];
  return [
    TREE_DOCUMENT,
    ...devices.map(({ id }) => symbolsDocument(id)),
    ...files.map(({ id }) => fileDocument(id)),
  ];
}

export function createDocuments(project: ProjectContent): Map<string, Y.Doc> {
  const documents = new Map(documentsOf(project).map((name) => [name, new Y.Doc()]));
  addContent((name) => documents.get(name) ?? new Y.Doc(), project);
  return documents;
}

/** Gives a project's document by its name. */
export type OpenDocument = (name: string) => Y.Doc;

export function readDocuments(open: OpenDocument): ProjectContent {
  const tree = readTree(open(TREE_DOCUMENT));
  return {
    commonFiles: tree.commonFiles.map((file) => readFile(open, file)),
    devices: tree.devices.map((device) => readDevice(open, device)),
  };
}

/** What a build of the device may read. A file outside it is opened only if the build asks for it. */
export function readDeviceSources(open: OpenDocument, deviceId: string): DeviceSources {
  const tree = readTree(open(TREE_DOCUMENT));
  const device = tree.devices.find(({ id }) => id === deviceId);
  if (!device) throw new InputError('The device has been deleted.');
  const files = new Map(placedFiles(tree).map((placed) => [placed.path.toLowerCase(), placed]));
  return {
    device: readDevice(open, device),
    folder: device.name,
    sharedFiles: sharedFilesOf(tree, device).map((file) => readFile(open, file)),
    readFile(path) {
      const found = files.get(path.toLowerCase());
      return found && { path: found.path, text: readFile(open, found.file).text };
    },
  };
}

export function readDevice(open: OpenDocument, device: TreeDevice): Device {
  const fileIds = new Set(device.files.map(({ id }) => id));
  const symbols = readSymbols(open(symbolsDocument(device.id)));
  return {
    ...device,
    files: device.files.map((file) => readFile(open, file)),
    // A symbol goes with its file, even one that a colleague added while it was deleted.
    symbols: symbols.filter(({ fileId }) => fileIds.has(fileId)),
  };
}

export function readFile(open: OpenDocument, file: FileEntry): ProjectFile {
  return { ...file, text: fileText(open(fileDocument(file.id))) };
}
