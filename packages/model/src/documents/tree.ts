import type * as Y from 'yjs';
import { z } from 'zod';
import { freeName } from '../names';
import { type DeviceEntry, deviceEntrySchema, type FileEntry, fileEntrySchema } from '../project';
import { readRows } from './rows';

export interface TreeDevice extends DeviceEntry {
  files: FileEntry[];
}

/** The two tables of the tree. */
export type Table = 'devices' | 'files';

export interface BinEntry {
  table: Table;
  id: string;
  name: string;
  /** The name of a file's device. */
  from: string | undefined;
  deletedAt: string;
}

export interface ProjectTree {
  devices: TreeDevice[];
  commonFiles: FileEntry[];
  bin: BinEntry[];
}

const deletedAt = z.iso.datetime().optional();

const fileRowSchema = fileEntrySchema.extend({ deviceId: z.string().nullable(), deletedAt });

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
    deviceRows.map(({ id, name }) => [id, { name, files: [] as FileEntry[] }]),
  );
  const commonFiles: FileEntry[] = [];
  const devices: TreeDevice[] = [];
  const bin: BinEntry[] = [];

  for (const { deviceId, deletedAt, ...file } of readRows(tree, 'files', fileRowSchema)) {
    const owner = owners.get(deviceId ?? '');
    if (deletedAt)
      bin.push({ table: 'files', id: file.id, name: file.name, from: owner?.name, deletedAt });
    else (owner?.files ?? commonFiles).push(file);
  }
  for (const { deletedAt, ...device } of deviceRows) {
    const { id, name } = device;
    if (deletedAt) bin.push({ table: 'devices', id, name, from: undefined, deletedAt });
    else devices.push({ ...device, files: withUniqueNames(owners.get(id)?.files ?? []) });
  }
  return { devices: withUniqueNames(devices), commonFiles: withUniqueNames(commonFiles), bin };
}

function withUniqueNames<T extends { name: string }>(items: T[]): T[] {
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
