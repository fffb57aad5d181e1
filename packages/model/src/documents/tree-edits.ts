import * as Y from 'yjs';
import { type Attachment, attachmentSchema } from '../attachment';
import { type BuildOptions, buildOptionsSchema } from '../build-options';
import { freeName, type GivenName } from '../names';
import { type DeviceEntry, deviceEntrySchema, type FileEntry, fileEntrySchema } from '../project';
import { addRow, mapIn, setFields } from './rows';
import { readTree, type Table, TABLES, type TreeDevice } from './tree';

/** Undo would remove a new file for good, with whatever a colleague has typed. The bin does not. */
const NOT_UNDONE = 'addition';

export function addDevice(tree: Y.Doc, device: TreeDevice): void {
  const { buildOptions, sharedFileIds = [], ...fields } = deviceEntrySchema.parse(device);
  tree.transact(() => {
    const row = addRow(tree.getMap('devices'), fields);
    row.set('buildOptions', new Y.Map([['dynamicRanges', new Y.Map()]]));
    row.set('sharedFiles', new Y.Map(sharedFileIds.map((id) => [id, true])));
    setBuildOptions(tree, device.id, buildOptions);
    for (const file of device.files) addFile(tree, device.id, file);
  }, NOT_UNDONE);
}

export function addFile(tree: Y.Doc, deviceId: string | null, file: FileEntry): void {
  const row = { ...fileEntrySchema.parse(file), deviceId };
  tree.transact(() => addRow(tree.getMap('files'), row), NOT_UNDONE);
}

export function changeFile(tree: Y.Doc, id: string, changes: Partial<Omit<FileEntry, 'id'>>): void {
  fileEntrySchema.partial().parse(changes);
  change(tree, 'files', id, changes);
}

export function addAttachment(tree: Y.Doc, attachment: Attachment): void {
  const row = attachmentSchema.parse(attachment);
  tree.transact(() => addRow(tree.getMap('attachments'), row), NOT_UNDONE);
}

type AttachmentChanges = Partial<Pick<Attachment, 'name' | 'description'>>;

export function changeAttachment(tree: Y.Doc, id: string, changes: AttachmentChanges): void {
  attachmentSchema.partial().parse(changes);
  change(tree, 'attachments', id, changes);
}

type DeviceChanges = Partial<Omit<DeviceEntry, 'id' | 'buildOptions' | 'sharedFileIds'>>;

export function changeDevice(tree: Y.Doc, id: string, changes: DeviceChanges): void {
  deviceEntrySchema.partial().parse(changes);
  change(tree, 'devices', id, changes);
}

/** Sets the options that are named. One that is `undefined` goes back to its default. */
export function setBuildOptions(tree: Y.Doc, deviceId: string, changes: BuildOptions): void {
  const { dynamicRanges = {}, ...options } = changes;
  const ranges = Object.entries(dynamicRanges).filter(([, range]) => range);
  buildOptionsSchema.parse({ ...options, dynamicRanges: Object.fromEntries(ranges) });

  const stored = mapIn(mapIn(tree.getMap('devices'), deviceId), 'buildOptions');
  tree.transact(() => {
    setFields(stored, options);
    setFields(mapIn(stored, 'dynamicRanges'), dynamicRanges);
  });
}

/** Links a common file into a device's program, or takes it out. */
export function shareFile(tree: Y.Doc, deviceId: string, fileId: string, isShared: boolean): void {
  const shared = mapIn(mapIn(tree.getMap('devices'), deviceId), 'sharedFiles');
  setFields(shared, { [fileId]: isShared || undefined });
}

/** Moves only the entry: the caller sees to the file's symbols. */
export function moveFileEntry(
  tree: Y.Doc,
  id: string,
  deviceId: string | null,
  name: string,
): void {
  change(tree, 'files', id, { deviceId, name });
}

export function moveToBin(tree: Y.Doc, table: Table, id: string, time: Date): void {
  change(tree, table, id, { deletedAt: time.toISOString() });
}

/** A file brings its device back with it. What has taken its name meanwhile keeps that name. */
export function restoreFromBin(tree: Y.Doc, table: Table, id: string): GivenName[] {
  const row = mapIn(tree.getMap(table), id);
  const deviceId = row.get('deviceId');
  if (!row.has('deletedAt')) return [];

  return tree.transact(() => {
    const ofDevice = typeof deviceId === 'string' ? restoreFromBin(tree, 'devices', deviceId) : [];
    const { devices, commonFiles, attachments } = readTree(tree);
    const siblings = {
      devices,
      files: devices.find((device) => device.id === deviceId)?.files ?? commonFiles,
      attachments: attachments.filter((attachment) => attachment.deviceId === deviceId),
    };
    const taken = siblings[table].map(({ name }) => name);
    const wanted = String(row.get('name'));
    const given = freeName(wanted, taken);
    setFields(row, { deletedAt: undefined, name: given });
    return [...ofDevice, { wanted, given }];
  });
}

/** Takes back one's own changes to the tree, and nobody else's. */
export function treeHistory(tree: Y.Doc): Y.UndoManager {
  const tables = TABLES.map((table) => tree.getMap(table));
  return new Y.UndoManager(tables, { captureTimeout: 0 });
}

function change(tree: Y.Doc, table: Table, id: string, fields: object): void {
  const row = mapIn(tree.getMap(table), id);
  tree.transact(() => setFields(row, fields));
}
