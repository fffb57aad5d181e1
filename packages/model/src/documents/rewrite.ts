import type * as Y from 'yjs';
import type { Attachment } from '../attachment';
import { buildOptionsSchema } from '../build-options';
import { type Definition, definitionKey } from '../fupla/definition';
import { isSame } from '../is-same';
import { type Device, deviceEntrySchema, fileEntrySchema } from '../project';
import { symbolRowSchema } from '../symbol-row';
import { markFormat } from './format';
import { mapIn, readRows, setFields, writeOrder } from './rows';
import { symbolTable } from './symbol-index';
import { addSymbols, removeSymbols } from './symbols';
import { type ProjectTree, readTree, type Table, TABLES, type TreeDevice } from './tree';
import {
  addAttachment,
  addDevice,
  addFile,
  moveToBin,
  setBuildOptions,
  shareFile,
} from './tree-edits';

/** Brings back from the bin what is wanted, and puts there what is not. */
export function rewriteTree(tree: Y.Doc, wanted: Omit<ProjectTree, 'bin'>, time: Date): void {
  tree.transact(() => {
    markFormat(tree);
    for (const device of wanted.devices) rewriteDevice(tree, device);
    for (const device of [undefined, ...wanted.devices]) {
      const deviceId = device?.id ?? null;
      const files = device?.files ?? wanted.commonFiles;
      for (const file of files) {
        if (!tree.getMap('files').has(file.id)) addFile(tree, deviceId, file);
        const { description, readOnly, ...fields } = fileEntrySchema.parse(file);
        rewriteRow(tree, 'files', { ...fields, description, readOnly, deviceId });
      }
      writeOrder(tree.getMap('files'), files);
    }
    for (const attachment of wanted.attachments) rewriteAttachment(tree, attachment);
    writeOrder(tree.getMap('devices'), wanted.devices);
    for (const [table, id] of unwantedIn(readTree(tree), wanted)) moveToBin(tree, table, id, time);
  });
}

function rewriteDevice(tree: Y.Doc, device: TreeDevice): void {
  const { buildOptions, sharedFileIds = [], readOnly, ...fields } = deviceEntrySchema.parse(device);
  const { id } = device;
  if (!tree.getMap('devices').has(id)) return addDevice(tree, { ...device, files: [] });
  const { station, ipAddress, withoutSource } = fields;
  rewriteRow(tree, 'devices', { ...fields, station, ipAddress, withoutSource, readOnly });

  const row = mapIn(tree.getMap('devices'), id);
  const former = buildOptionsSchema.parse(mapIn(row, 'buildOptions').toJSON());
  setBuildOptions(tree, id, {
    ...changesBetween(former, buildOptions),
    dynamicRanges: changesBetween(former.dynamicRanges ?? {}, buildOptions.dynamicRanges ?? {}),
  });
  for (const fileId of [...mapIn(row, 'sharedFiles').keys(), ...sharedFileIds]) {
    shareFile(tree, id, fileId, sharedFileIds.includes(fileId));
  }
}

function rewriteAttachment(tree: Y.Doc, attachment: Attachment): void {
  if (!tree.getMap('attachments').has(attachment.id)) addAttachment(tree, attachment);
  rewriteRow(tree, 'attachments', { ...attachment, description: attachment.description });
}

function rewriteRow<Row extends { id: string }>(
  tree: Y.Doc,
  table: Table,
  { id, ...fields }: Row,
): void {
  setFields(mapIn(tree.getMap(table), id), { ...fields, deletedAt: undefined });
}

/** What a deleted device holds stays in it, so that the bin gives it back whole. */
function unwantedIn(present: ProjectTree, wanted: Omit<ProjectTree, 'bin'>): [Table, string][] {
  const deviceIds = new Set(wanted.devices.map(({ id }) => id));
  const rowsOf = (tree: typeof wanted): Record<Table, { id: string }[]> => ({
    devices: tree.devices,
    files: [
      ...tree.commonFiles,
      ...tree.devices.flatMap(({ id, files }) => (deviceIds.has(id) ? files : [])),
    ],
    attachments: tree.attachments.filter(
      ({ deviceId }) => deviceId === null || deviceIds.has(deviceId),
    ),
  });
  const [there, kept] = [rowsOf(present), rowsOf(wanted)];
  return TABLES.flatMap((table) => {
    const ids = new Set(kept[table].map(({ id }) => id));
    return there[table]
      .filter(({ id }) => !ids.has(id))
      .map(({ id }): [Table, string] => [table, id]);
  });
}

/** The rows of a file in the bin stay, so that they come back with it. */
export function rewriteSymbols(document: Y.Doc, { files, symbols }: Device): void {
  const stored = new Map(
    readRows(document, 'symbols', symbolRowSchema).map((row) => [row.id, row]),
  );
  const [fileIds, ids] = [files, symbols].map((rows) => new Set(rows.map(({ id }) => id)));
  const unwanted = [...stored.values()].filter(
    ({ id, fileId }) => fileIds?.has(fileId) && !ids?.has(id),
  );
  const table = symbolTable(document);

  document.transact(() => {
    removeSymbols(
      document,
      unwanted.map(({ id }) => id),
    );
    addSymbols(
      document,
      symbols.filter(({ id }) => !stored.has(id)),
    );
    for (const row of symbols) {
      setFields(mapIn(table, row.id), changesBetween(stored.get(row.id) ?? row, row));
    }
    writeOrder(table, symbols);
  });
}

/** An editor only adds definitions. None is removed here either, as a colleague may be placing it. */
export function rewriteDefinitions(document: Y.Doc, definitions: Definition[]): void {
  const stored = document.getMap('definitions');
  for (const definition of definitions) {
    const key = definitionKey(definition);
    if (!isSame(stored.get(key), definition)) stored.set(key, definition);
  }
}

/** A field that has gone is there as `undefined`. */
function changesBetween<Fields extends object>(before: Fields, after: Fields): Partial<Fields> {
  const keys = Object.keys({ ...before, ...after }) as (keyof Fields)[];
  const changed = keys.filter((key) => !isSame(before[key], after[key]));
  return Object.fromEntries(changed.map((key) => [key, after[key]])) as Partial<Fields>;
}
