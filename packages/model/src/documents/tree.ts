import * as Y from 'yjs';
import { z } from 'zod';
import { type Attachment, attachmentSchema } from '../attachment';
import { filePath } from '../device-sources';
import { freeName } from '../names';
import { type DeviceEntry, deviceEntrySchema, type FileEntry, fileEntrySchema } from '../project';
import { requireKnownFormat } from './format';
import { readRows } from './rows';

export interface TreeDevice extends DeviceEntry {
  files: FileEntry[];
}

export const TABLES = ['devices', 'files', 'attachments'] as const;
export type Table = (typeof TABLES)[number];

export interface BinEntry {
  table: Table;
  id: string;
  name: string;
  /** The name of the device of a file or an attachment. */
  from: string | undefined;
  deletedAt: string;
}

export interface ProjectTree {
  devices: TreeDevice[];
  commonFiles: FileEntry[];
  attachments: Attachment[];
  bin: BinEntry[];
}

export interface PlacedFile {
  file: FileEntry;
  device: TreeDevice | undefined;
  path: string;
}

const deletedAt = z.iso.datetime().optional();

const fileRowSchema = fileEntrySchema.extend({ deviceId: z.string().nullable(), deletedAt });
const attachmentRowSchema = attachmentSchema.extend({ deletedAt });

// Shared files are the keys of a map, so that two people can each add one.
const deviceRowSchema = deviceEntrySchema
  .extend({ sharedFiles: z.record(z.string(), z.literal(true)).default({}), deletedAt })
  .transform(({ sharedFiles, buildOptions: { dynamicRanges = {}, ...options }, ...device }) => {
    const sharedFileIds = Object.keys(sharedFiles).sort();
    return {
      ...device,
      buildOptions: Object.keys(dynamicRanges).length > 0 ? { dynamicRanges, ...options } : options,
      ...(sharedFileIds.length > 0 && { sharedFileIds }),
    };
  });

/**
 * Concurrent edits can leave two things of one name, or a file without a device. Every reader
 * repairs that alike: the later name gets a number, and the file becomes a common file.
 */
export function readTree(tree: Y.Doc): ProjectTree {
  const deviceRows = readRows(tree, 'devices', deviceRowSchema);
  const owners = new Map(
    deviceRows.map(({ id, name }) => [
      id,
      { name, files: [] as FileEntry[], attachments: [] as Attachment[] },
    ]),
  );
  const commonFiles: FileEntry[] = [];
  const projectAttachments: Attachment[] = [];
  const devices: TreeDevice[] = [];
  const bin: BinEntry[] = [];

  for (const { deviceId, deletedAt, ...file } of readRows(tree, 'files', fileRowSchema)) {
    const owner = owners.get(deviceId ?? '');
    if (deletedAt)
      bin.push({ table: 'files', id: file.id, name: file.name, from: owner?.name, deletedAt });
    else (owner?.files ?? commonFiles).push(file);
  }
  for (const { deletedAt, ...attachment } of readRows(tree, 'attachments', attachmentRowSchema)) {
    const { id, name, deviceId } = attachment;
    const owner = owners.get(deviceId ?? '');
    if (deletedAt) bin.push({ table: 'attachments', id, name, from: owner?.name, deletedAt });
    else if (owner) owner.attachments.push(attachment);
    else projectAttachments.push({ ...attachment, deviceId: null });
  }
  for (const { deletedAt, ...device } of deviceRows) {
    const { id, name } = device;
    if (deletedAt) bin.push({ table: 'devices', id, name, from: undefined, deletedAt });
    else devices.push({ ...device, files: withUniqueNames(owners.get(id)?.files ?? []) });
  }
  const attachments = [
    projectAttachments,
    ...devices.map(({ id }) => owners.get(id)?.attachments ?? []),
  ];
  return {
    devices: withUniqueNames(devices),
    commonFiles: withUniqueNames(commonFiles),
    attachments: attachments.flatMap(withUniqueNames),
    bin,
  };
}

/** Without reading the whole tree. A device in the bin does not count. */
export function hasDevice(tree: Y.Doc, deviceId: string): boolean {
  requireKnownFormat(tree);
  const row = tree.getMap('devices').get(deviceId);
  return row instanceof Y.Map && !row.has('deletedAt');
}

/** With those in the bin. */
export function deviceIdsIn(tree: Y.Doc): string[] {
  return [...tree.getMap('devices').keys()];
}

/** Every file of the project: those of the devices, then the common ones. */
export function placedFiles({ devices, commonFiles }: ProjectTree): PlacedFile[] {
  return [...devices, undefined].flatMap((device) =>
    (device?.files ?? commonFiles).map((file) => ({
      file,
      device,
      path: filePath(device?.name ?? '', file.name),
    })),
  );
}

/** Changes with what the database alone holds of a project, such as its name. */
export function projectStamp(tree: Y.Doc): unknown {
  return tree.getMap('meta').get('projectStamp');
}

export function setProjectStamp(tree: Y.Doc, stamp: string): void {
  tree.getMap('meta').set('projectStamp', stamp);
}

export function withUniqueNames<T extends { name: string }>(items: T[]): T[] {
  const taken = items.map(({ name }) => name);
  const seen = new Set<string>();
  return items.map((item) => {
    const isFirst = !seen.has(item.name.toLowerCase());
    seen.add(item.name.toLowerCase());
    if (isFirst) return item;
    const name = freeName(item.name, taken);
    taken.push(name);
    return { ...item, name };
  });
}
