import { InputError, isNamed } from '@pcd/model';
import type { OrderedSymbol } from '@pcd/model/documents';
import { checkedGroup, checkedName, withCell } from '../rows/cell-input';
import { COLUMN_IDS, type ColumnId, COLUMNS } from '../rows/columns';
import type { Entry } from '../rows/entries';
import type { RowChange, Step, TextRename } from '../rows/history';
import { groupKey, isInGroup, type Line, NEW_LINE } from '../rows/lines';
import { nameAfter, valueAfter } from '../rows/series';
import {
  activeLine,
  blankRows,
  gapBefore,
  ordersIn,
  programFiles,
  rowToEdit,
  selectedColumns,
  selectedEntries,
  selectedLines,
} from './selected';
import { oneCell, rowsOf } from './selection';
import type { Sheet } from './sheet';

const DEFINITION = COLUMN_IDS.filter((column) => column !== 'file');

export function changeRows(
  sheet: Sheet,
  entries: Entry[],
  change: (row: OrderedSymbol) => OrderedSymbol,
): void {
  sheet.edit({ rows: entries.map(rowToEdit).map((before) => ({ before, after: change(before) })) });
}

export function setCells(sheet: Sheet, text: string): void {
  const files = programFiles(sheet.state);
  const columns = selectedColumns(sheet.state);
  // A group's cells are not those of its symbols.
  const entries = selectedLines(sheet.state).flatMap((line) =>
    line.kind === 'symbol' ? [line.entry] : [],
  );
  changeRows(sheet, entries, (row) =>
    columns.reduce((changed, column) => withCell(changed, column, text, files), row),
  );
}

export function deleteRows(sheet: Sheet): void {
  const [row = 0] = rowsOf(sheet.state.selection);
  sheet.edit({ rows: selectedEntries(sheet.state).map((entry) => ({ before: rowToEdit(entry) })) });
  sheet.select(oneCell({ row, column: sheet.state.selection.active.column }));
}

/** Adds an empty row above the active one, or within the active group. */
export function insertRow(sheet: Sheet, group?: string): void {
  const line = activeLine(sheet.state) ?? NEW_LINE;
  const prefix = line.kind === 'group' ? `${line.name}.` : line.prefix;
  const fileId = line.kind === 'symbol' ? line.entry.row?.fileId : undefined;
  for (const blank of blankRows(sheet, gapBefore(line), 1, fileId)) {
    sheet.edit({ rows: [{ after: { ...blank, name: group ? `${group}.` : prefix } }] });
    sheet.goTo(blank.id, 0);
  }
}

/** Copies the first selected row into the others, or into one row the row above. */
export function fillDown(sheet: Sheet): void {
  const { state } = sheet;
  const selected = selectedLines(state).filter(({ kind }) => kind !== 'group');
  const above = state.lines.slice(0, state.selection.active.row).findLast(isSymbol);
  const [source, ...targets] = selected.length > 1 ? selected : [above, ...selected];
  if (source?.kind !== 'symbol') return;

  const { entry } = source;
  const files = programFiles(state);
  function filled(row: OrderedSymbol, column: ColumnId, steps: number): OrderedSymbol {
    if (column === 'name') return withCell(row, column, nameAfter(entry.name, steps), files);
    if (column === 'value') return { ...row, value: valueAfter(entry.fields, steps) };
    return withCell(row, column, COLUMNS[column].text(entry), files);
  }
  const rows = targets.flatMap((line, index): RowChange[] => {
    const before = line?.kind === 'symbol' ? rowToEdit(line.entry) : undefined;
    // A new row takes over the whole definition, as one cell would declare nothing.
    const columns = before && !state.selection.isRows ? selectedColumns(state) : DEFINITION;
    return (before ? [before] : blankRows(sheet, undefined, 1)).map((row) => ({
      before,
      after: columns.reduce((each, column) => filled(each, column, index + 1), row),
    }));
  });
  sheet.edit({ rows });
}

/** Moves the selected rows past their neighbour in the same group, or past a whole group. */
export function shiftRows(sheet: Sheet, direction: 1 | -1): void {
  const { state } = sheet;
  if (state.view.sorting) throw new InputError('Rows can be moved only while they are not sorted.');
  const moving = selectedEntries(state).map(rowToEdit);
  const ids = new Set(moving.map(({ id }) => id));
  const rows = rowsOf(state.selection);
  const { depth = 0 } = state.lines[rows[0] ?? 0] ?? {};
  const beyond =
    direction > 0
      ? state.lines.slice((rows.at(-1) ?? 0) + 1)
      : state.lines.slice(0, rows[0]).reverse();
  const neighbour = beyond.find((line) => line.depth <= depth);
  if (neighbour?.depth !== depth || neighbour.kind === 'new') return;

  // A group stands where its first row does.
  const passed = state.listed.find(
    ({ key, name, row }) =>
      row &&
      !ids.has(key) &&
      (neighbour.kind === 'group' ? isInGroup(name, neighbour.name) : key === neighbour.key),
  );
  if (!passed) return;
  const orders = ordersIn(
    sheet,
    direction > 0 ? { after: passed.key } : { before: passed.key },
    moving.length,
  );
  sheet.edit({
    rows: moving.map((before, at) => ({ before, after: { ...before, order: orders[at] ?? 0 } })),
  });
  sheet.select(sheet.state.selection);
}

/** The step that gives symbols other names, wherever they are declared. */
export function renaming(entries: Entry[], nameFor: (entry: Entry) => string): Step {
  const rows: RowChange[] = [];
  const renames: TextRename[] = [];
  for (const entry of entries) {
    const name = nameFor(entry);
    if (name === entry.name) continue;
    if (isNamed({ name })) checkedName(name);
    if (entry.linked && !entry.row)
      renames.push({ file: entry.path, line: entry.linked.line, from: entry.name, to: name });
    else rows.push({ before: rowToEdit(entry), after: { ...rowToEdit(entry), name } });
  }
  return { rows, renames };
}

/** Renames all that the view has of a group, also what a search or filter hides. */
export function renameGroup(sheet: Sheet, group: string, name: string): void {
  checkedGroup(name);
  const { entries, listed } = sheet.state;
  const paths = new Set(
    listed.filter((entry) => isInGroup(entry.name, group)).map(({ path }) => path),
  );
  const members = entries.filter((entry) => paths.has(entry.path) && isInGroup(entry.name, group));
  sheet.edit(renaming(members, (entry) => inGroup(name, entry.name.slice(group.length + 1))));
  if (name) sheet.goTo(groupKey(name), 0);
}

/** Puts the selection into a group, or with none at the top. A selected group moves as a whole. */
export function moveToGroup(sheet: Sheet, group: string): void {
  const { state } = sheet;
  const groups = selectedLines(state).flatMap((line) => (line.kind === 'group' ? [line.name] : []));
  if (groups.some((name) => isInGroup(`${group}.`, name))) {
    throw new InputError('A group cannot be moved into itself.');
  }
  const nameFor = ({ name }: Entry): string => {
    const moved = groups.find((each) => isInGroup(name, each)) ?? name;
    return inGroup(group, name.slice(moved.lastIndexOf('.') + 1));
  };
  sheet.edit(renaming(selectedEntries(state), nameFor));
}

function inGroup(group: string, name: string): string {
  return group ? `${group}.${name}` : name;
}

function isSymbol({ kind }: Line): boolean {
  return kind === 'symbol';
}
