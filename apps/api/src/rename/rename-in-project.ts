import { keyOf } from '@pcd/compiler/syntax';
import {
  carryAddresses,
  type DeclaredSymbol,
  DeviceNames,
  type Difference,
  firstDifference,
  nameFault,
  type RenamedUse,
  respell,
  withGroupLines,
} from '@pcd/compiler/uses';
import { type AddressTable, type Device, fileKind, InputError } from '@pcd/model';
import {
  fileDocument,
  type OpenDocument,
  readDocuments,
  rememberRenames,
  symbolsDocument,
  symbolTable,
} from '@pcd/model/documents';
import * as Y from 'yjs';
import { deviceIn } from '../projects/read-project';
import { renamingOf, usesOutsidePrograms } from './file-kinds';
import { groupBy } from './group-by';
import type { Renamed } from './present-names';
import { type PlacedFile, ProjectNames } from './project-names';
import type { Rename } from './symbol-reference';
import { withReplacements } from './text-edits';

type Tables = ReadonlyMap<string, AddressTable>;

/**
 * Renames in the given documents, and gives the address tables that change with that. If it
 * refuses, the documents may be half changed, so they must be copies.
 */
export function renameInProject(
  open: OpenDocument,
  addresses: Tables,
  deviceId: string,
  renames: Rename[],
  onRenamed?: (deviceId: string, renamed: Renamed) => void,
): Tables {
  const before = new ProjectNames(readDocuments(open), addresses);
  const { symbols, newNames, rowNames } = resolve(before, deviceId, renames);
  const uses = [...before.programUsesOf(symbols), ...usesOutsidePrograms(before)].flatMap((use) => {
    const name = newNames.get(use.symbol.id);
    return name ? [{ ...use, name }] : [];
  });

  const owners = before.readersOf(new Set(symbols.map(({ file }) => file)));
  const touched = new Set([
    ...renameRows(open, before, deviceIn(before.project, deviceId), rowNames),
    ...writeUses(open, before, withGroupLines(uses, owners, newNames)),
  ]);
  const readers = before.readersOf(touched);
  for (const { sources, symbols: own } of readers) {
    const renamed = own.flatMap(({ id, file, name: from }) => {
      const to = newNames.get(id);
      return to ? [{ file, from, to }] : [];
    });
    rememberRenames(open(symbolsDocument(sources.device.id)), renamed);
    if (renamed.length > 0) onRenamed?.(sources.device.id, renamed);
  }

  const after = new ProjectNames(readDocuments(open), addresses);
  const tables = new Map<string, AddressTable>();
  for (const names of readers) {
    const { id, name } = names.sources.device;
    const table = addresses.get(id);
    const carried = table && carryAddresses(table, names, after.of(id));
    const moved = carried?.entries.some(({ key }, index) => key !== table?.entries[index]?.key);
    if (carried && moved) tables.set(id, carried);
    const now = moved ? new DeviceNames(after.of(id).sources, carried) : after.of(id);
    refuse(
      firstDifference(names, now, newNames),
      names,
      id === deviceId ? '' : ` in the device ${name}`,
    );
  }
  for (const file of before.files.values()) {
    refuse(renamingOf(file.path).differenceIn?.(file, before, after), before.of(deviceId));
  }
  return tables;
}

function resolve(
  names: ProjectNames,
  deviceId: string,
  renames: Rename[],
): { symbols: DeclaredSymbol[]; newNames: Map<string, string>; rowNames: Map<string, string> } {
  const device = names.of(deviceId);
  if (device.readings.objects.some(({ stopped }) => stopped)) {
    throw new InputError('The build stops early, so not every use can be found. Mend that first.');
  }
  const find = names.finderIn(deviceId);
  const wanted = renames.map(({ symbol: reference, name }) => {
    const fault = nameFault(name);
    if (fault) throw new InputError(fault);
    const symbol = find(reference);
    return { symbol, name, rowId: 'id' in reference ? reference.id : symbol?.rowId };
  });
  const newNames = new Map(
    wanted.flatMap(({ symbol, name }) => (symbol ? [[symbol.id, name]] : [])),
  );
  for (const { symbol, name } of wanted) {
    const other = symbol && device.namesake(symbol, name);
    if (!other || keyOf(newNames.get(other.id) ?? name) !== keyOf(name)) continue;
    const place = other.rowId ? 'the symbol table' : placeIn(device, other.file, other.line);
    throw new InputError(`The name ${name} is taken: see ${place} of ${other.file}.`);
  }
  return {
    symbols: wanted.flatMap(({ symbol }) => symbol ?? []),
    newNames,
    rowNames: new Map(wanted.flatMap(({ rowId, name }) => (rowId ? [[rowId, name]] : []))),
  };
}

/** Gives the paths of the files that own the rows. */
function renameRows(
  open: OpenDocument,
  { files }: ProjectNames,
  device: Device,
  rowNames: Map<string, string>,
): string[] {
  const owners = new Map([...files.values()].map((file) => [file.id, file]));
  const rows = new Map(device.symbols.map((row) => [row.id, row]));
  return [...rowNames].map(([id, name]) => {
    const file = writable(owners.get(rows.get(id)?.fileId ?? ''));
    rowIn(open, file, id).set('name', name);
    return file.path;
  });
}

/** Gives the paths of the files that change. */
function writeUses(open: OpenDocument, { files }: ProjectNames, uses: RenamedUse[]): string[] {
  const groups = groupBy(uses, ({ file, row }) => [file, row?.id, row?.field].join(':'));
  for (const group of groups.values()) {
    const [{ file: path, row }] = group;
    const { write } = renamingOf(path);
    if (row) {
      const fields = rowIn(open, writable(files.get(path)), row.id);
      const replacements = group.map((use) => ({ ...use, text: respell(use, use.name) }));
      fields.set(row.field, withReplacements(String(fields.get(row.field)), replacements));
    } else write(open(fileDocument(writable(files.get(path)).id)), group);
  }
  return uses.map(({ file }) => file);
}

function rowIn(open: OpenDocument, { device }: PlacedFile, id: string): Y.Map<unknown> {
  const row = device && symbolTable(open(symbolsDocument(device.id))).get(id);
  if (row instanceof Y.Map) return row;
  throw new InputError('The symbol has been deleted.');
}

function writable(file: PlacedFile | undefined): PlacedFile {
  if (!file) throw new InputError('The symbol has been deleted.');
  if (!file.readOnly && !file.device?.readOnly) return file;
  const marked = file.readOnly ? 'it' : 'its device';
  throw new InputError(`${file.path} would have to change, but ${marked} is marked read-only.`);
}

/** A line of a diagram's IL means nothing to its author. */
function placeIn(device: DeviceNames, file: string, line: number): string {
  if (fileKind(file) === 'watch') return `row ${line}`;
  return device.onDiagram(file, line)?.title.replace(/^\w+ /, '') ?? `line ${line}`;
}

function refuse(difference: Difference | undefined, device: DeviceNames, where = ''): void {
  if (!difference) return;
  const { file, line, cause } = difference;
  const place = line ? `${file}, ${placeIn(device, file, line)}` : file;
  throw new InputError(
    `Nothing was renamed, as the meaning would change${where}. ${place}: ${cause}.`,
  );
}
