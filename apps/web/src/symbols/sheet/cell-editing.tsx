import { holdsContent } from '@pcd/model';
import type { OrderedSymbol } from '@pcd/model/documents';
import { explain } from '../../api/api';
import { ContentDialog } from '../dialogs/content-dialog';
import { checkedName, rowsOfNameEntry, withCell } from '../rows/cell-input';
import { type ColumnId, COLUMNS } from '../rows/columns';
import { groupKey, type Line, shortName } from '../rows/lines';
import { renameGroup, renaming } from './row-edits';
import { activeLine, blankRows, programFiles, rowToEdit } from './selected';
import type { Sheet } from './sheet';

export function cellText(line: Line, column: ColumnId): string {
  if (column === 'name') return shortName(line);
  return line.kind === 'symbol' ? COLUMNS[column].text(line.entry) : '';
}

/** Starts to edit the active cell: with its text, or to type over it. */
export function startEditing(sheet: Sheet, isOvertyping: boolean): void {
  const { columns, selection, device } = sheet.state;
  const line = activeLine(sheet.state);
  const column = columns[selection.active.column];
  if (!line || !column || column === 'actual' || (line.kind === 'group' && column !== 'name'))
    return;
  if (line.kind === 'symbol') {
    const { entry } = line;
    if (column !== 'name' || !entry.linked) rowToEdit(entry);
    if (entry.isLocked)
      throw sheet.session.refusalToEdit(device?.readOnly ? device.name : COLUMNS.file.text(entry));
  }
  sheet.select({ ...selection, end: selection.active });
  const text = isOvertyping ? '' : cellText(line, column);
  sheet.setEditing({ key: line.key, column, text, isOvertyping });
}

/** What Enter or a double click does: it edits, folds, or goes to where the symbol is written. */
export function openCell(sheet: Sheet): void {
  const { columns, selection } = sheet.state;
  const line = activeLine(sheet.state);
  const entry = line?.kind === 'symbol' ? line.entry : undefined;
  const isContent = columns[selection.active.column] === 'firstTimeValue';
  if (line?.kind === 'group') sheet.fold([line.key], line.isOpen);
  else if (entry?.linked && !entry.row) sheet.session.openPlace(entry.linked);
  else if (entry?.row && isContent && holdsContent(entry.row.type)) editContent(sheet, entry.row);
  else startEditing(sheet, false);
}

export function editContent(sheet: Sheet, row: OrderedSymbol): void {
  sheet.showDialog(<ContentDialog sheet={sheet} row={row} />);
}

/**
 * Takes in what was typed, and gives the keys of the lines that it made or changed. If it cannot be
 * taken, the cell stays open with the reason, and nothing is given.
 */
export function finishEditing(sheet: Sheet): string[] | undefined {
  const { editing, lines } = sheet.state;
  const line = lines.find(({ key }) => key === editing?.key);
  if (!editing || !line) return [];
  try {
    const isSame = editing.text === cellText(line, editing.column);
    const keys = isSame ? [line.key] : enter(sheet, line, editing.column, editing.text.trim());
    sheet.setEditing(undefined);
    return keys;
  } catch (error) {
    sheet.setEditing({ ...editing, fault: explain(error) });
    return undefined;
  }
}

function enter(sheet: Sheet, line: Line, column: ColumnId, text: string): string[] {
  const fullName = text.startsWith('.') ? text.slice(1) : line.prefix + text;
  if (line.kind === 'group') {
    const name = text ? fullName : line.prefix.slice(0, -1);
    renameGroup(sheet, line.name, name);
    return [groupKey(name)];
  }
  if (line.kind === 'symbol' && !line.entry.row) {
    sheet.edit(renaming([line.entry], () => checkedName(fullName)));
    return [line.key];
  }

  const before = line.kind === 'symbol' ? line.entry.row : undefined;
  const [row] = before ? [before] : blankRows(sheet, undefined, 1);
  if (!row || (!before && !text)) return [line.key];
  const [after = row, ...further] =
    column === 'name'
      ? rowsOfNameEntry(row, text, line.prefix)
      : [withCell(row, column, text, programFiles(sheet.state))];
  const places = blankRows(sheet, before && { after: before.id }, further.length + 1, row.fileId);
  const added = places
    .slice(1)
    .map(({ id, order }, at) => ({ ...after, ...further[at], id, order }));
  sheet.edit({ rows: [{ before, after }, ...added.map((each) => ({ after: each }))] });
  return [after, ...added].map(({ id }) => id);
}
