import { BLANK_SYMBOL, type FileEntry, InputError, readOnlyError } from '@pcd/model';
import type { OrderedSymbol } from '@pcd/model/documents';
import { v4 as newId } from 'uuid';
import type { ColumnId } from '../rows/columns';
import { canOwnSymbols, type Entry } from '../rows/entries';
import { groupKey, groupOf, type Line } from '../rows/lines';
import { rowsOf, spanOf } from './selection';
import type { Sheet, SheetState } from './sheet';

export function activeLine({ lines, selection }: SheetState): Line | undefined {
  return lines[selection.active.row];
}

export function selectedLines({ lines, selection }: SheetState): Line[] {
  return rowsOf(selection).flatMap((row) => lines[row] ?? []);
}

export function selectedColumns({ columns, selection }: SheetState): ColumnId[] {
  const [first, last] = spanOf(selection, columns.length);
  return columns.slice(first, last + 1);
}

/**
 * A selected group stands for all that it lists. That is not so for an open one that a range only
 * runs into: then just the selected symbols count.
 */
export function selectedEntries(state: SheetState): Entry[] {
  const lines = selectedLines(state);
  const entries = new Set<Entry>();
  const members = lines.some(({ kind }) => kind === 'group')
    ? membersByGroup(state.listed)
    : undefined;
  for (const [index, line] of lines.entries()) {
    if (line.kind === 'symbol') entries.add(line.entry);
    const isRunInto = (lines[index + 1]?.depth ?? 0) > line.depth;
    if (line.kind !== 'group' || (line.isOpen && isRunInto)) continue;
    for (const entry of members?.get(line.key) ?? []) entries.add(entry);
  }
  return [...entries];
}

export function membersByGroup(entries: Entry[]): Map<string, Entry[]> {
  const members = new Map<string, Entry[]>();
  for (const entry of entries) {
    for (let group = groupOf(entry.name); group; group = groupOf(group)) {
      const key = groupKey(group);
      if (!members.get(key)?.push(entry)) members.set(key, [entry]);
    }
  }
  return members;
}

export function programFiles({ device }: SheetState): FileEntry[] {
  return device?.files.filter(canOwnSymbols) ?? [];
}

/** The row of an entry that is to be changed. If there is none, it says where to go instead. */
export function rowToEdit({ row, name, path, linked }: Entry): OrderedSymbol {
  if (row) return row;
  throw new InputError(
    linked
      ? `${name} is declared in line ${linked.line} of ${path.split('/').at(-1)}. Change it there.`
      : `${name} is supplied by the build.`,
  );
}

export function fileForNewRows({ file, device }: SheetState): FileEntry {
  if (!file) throw new InputError('Symbols belong to a file. Add a program file first.');
  if (file.isCommon) throw new InputError('A common file declares its symbols in its text.');
  if (device?.readOnly) throw readOnlyError(device.name);
  if (file.readOnly) throw readOnlyError(file.name);
  return file;
}

/** Where in the table new rows go: at its end, unless a row is named. */
export type Gap = { before: string } | { after: string } | undefined;

export function gapBefore(line: Line | undefined): Gap {
  return line?.kind === 'symbol' && line.entry.row ? { before: line.key } : undefined;
}

export function ordersIn({ history: { rows } }: Sheet, gap: Gap, count: number): number[] {
  const beside = gap && ('before' in gap ? gap.before : gap.after);
  const found = gap ? rows.findIndex(({ id }) => id === beside) : -1;
  const index = found < 0 ? rows.length : found + Number(gap && 'after' in gap);
  const high = rows[index]?.order;
  const low = rows[index - 1]?.order ?? (high ?? 0) - 1;
  const step = high === undefined ? 1 : (high - low) / (count + 1);
  return Array.from({ length: count }, (_, at) => low + step * (at + 1));
}

/** Rows that are ready to be filled and added. */
export function blankRows(sheet: Sheet, gap: Gap, count: number, fileId?: string): OrderedSymbol[] {
  return ordersIn(sheet, gap, count).map((order) => ({
    ...BLANK_SYMBOL,
    scope: sheet.state.view.source === 'publics' ? 'public' : 'local',
    id: newId(),
    fileId: fileId ?? fileForNewRows(sheet.state).id,
    order,
  }));
}
