import * as Y from 'yjs';
import { z } from 'zod';
import { type DeviceEntry, deviceEntrySchema, type FileEntry, fileEntrySchema } from '../project';
import { newDocument } from './format';
import { addRow, readRows } from './rows';

export interface TreeDevice extends DeviceEntry {
  files: FileEntry[];
}

export interface ProjectTree {
  devices: TreeDevice[];
  commonFiles: FileEntry[];
}

const fileRowSchema = fileEntrySchema.extend({ deviceId: z.string().nullable() });

export function createTree({ devices, commonFiles }: ProjectTree): Y.Doc {
  const document = newDocument();
  for (const device of devices) addDevice(document, device);
  for (const file of commonFiles) addFile(document, null, file);
  return document;
}

export function addDevice(tree: Y.Doc, device: TreeDevice): void {
  const { buildOptions, ...fields } = deviceEntrySchema.parse(device);
  tree.transact(() => {
    const row = addRow(tree.getMap('devices'), fields);
    row.set('buildOptions', new Y.Map(Object.entries(buildOptions)));
    for (const file of device.files) addFile(tree, device.id, file);
  });
}

export function addFile(tree: Y.Doc, deviceId: string | null, file: FileEntry): void {
  addRow(tree.getMap('files'), fileRowSchema.parse({ ...file, deviceId }));
}

/**
 * Concurrent edits can leave two things of one name, or a file in a deleted device. Every reader
 * repairs that alike: the later name gets a number, and the file becomes an unlinked common file.
 */
export function readTree(tree: Y.Doc): ProjectTree {
  const devices = withUniqueNames(readRows(tree, 'devices', deviceEntrySchema));
  const filesByDevice = new Map(devices.map(({ id }): [string | null, FileEntry[]] => [id, []]));
  const commonFiles: FileEntry[] = [];

  for (const { deviceId, ...file } of readRows(tree, 'files', fileRowSchema)) {
    const siblings = filesByDevice.get(deviceId);
    if (siblings) siblings.push(file);
    else commonFiles.push({ ...file, linked: file.linked && deviceId === null });
  }
  return {
    devices: devices.map((device) => ({
      ...device,
      files: withUniqueNames(filesByDevice.get(device.id) ?? []),
    })),
    commonFiles: withUniqueNames(commonFiles),
  };
}

function withUniqueNames<T extends { name: string }>(items: T[]): T[] {
  const wanted = new Set(items.map(({ name }) => name.toLowerCase()));
  const given = new Set<string>();
  return items.map((item) => {
    let name = item.name;
    const isTaken = (): boolean =>
      given.has(name.toLowerCase()) || (name !== item.name && wanted.has(name.toLowerCase()));
    for (let copy = 2; isTaken(); copy++) {
      name = item.name.replace(/(\.test)?(\.[^.]*)?$/i, (ending) => ` ${copy}${ending}`);
    }
    given.add(name.toLowerCase());
    return { ...item, name };
  });
}
