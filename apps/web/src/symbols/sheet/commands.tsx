import { holdsContent } from '@pcd/model';
import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpDown,
  ClipboardPaste,
  Copy,
  FileInput,
  FolderInput,
  FolderPlus,
  ListPlus,
  ListTree,
  type LucideIcon,
  Pencil,
  Scissors,
  SquarePen,
  Trash2,
} from 'lucide-react';
import { attempt } from '../../api/api';
import { showReferences } from '../../rename/references';
import { MoveToGroupDialog, NewGroupDialog } from '../dialogs/group-dialogs';
import { MoveToFileDialog } from '../dialogs/move-to-file-dialog';
import { type ColumnId, COLUMNS } from '../rows/columns';
import { NEW_LINE } from '../rows/lines';
import { editContent, startEditing } from './cell-editing';
import { copy, pasteFromMenu } from './clipboard';
import { deleteRows, fillDown, insertRow, shiftRows } from './row-edits';
import { activeLine, fileForNewRows, programFiles, selectedEntries } from './selected';
import type { Sheet } from './sheet';

export interface RowCommand {
  label: string;
  icon: LucideIcon;
  keys?: string;
  isEnabled: boolean;
  run(): void;
}

export function addAtEnd(sheet: Sheet): void {
  fileForNewRows(sheet.state);
  if (sheet.state.view.source === 'system') sheet.changeView({ source: 'file' });
  sheet.goTo(NEW_LINE.key, 0);
  startEditing(sheet, true);
}

export function insertAndEdit(sheet: Sheet): void {
  insertRow(sheet);
  startEditing(sheet, true);
}

/** Upward, then downward, then as they were entered. */
export function sortBy(sheet: Sheet, column: ColumnId): void {
  const { sorting } = sheet.state.view;
  const isAgain = sorting?.column === column;
  sheet.changeView({
    sorting: isAgain && sorting.isDescending ? undefined : { column, isDescending: isAgain },
  });
}

export function showUses(sheet: Sheet): void {
  const line = activeLine(sheet.state);
  const symbol = line?.kind === 'symbol' && line.entry.linked;
  if (!symbol) return;
  const { symbolId: id, file, name } = symbol;
  void showReferences(sheet.session, id ? { id } : { file, name, line: symbol.line });
}

/** What can be done with the selection, in the sections of its menu. */
export function rowCommands(sheet: Sheet): RowCommand[][] {
  const { state } = sheet;
  const line = activeLine(state);
  const entry = line?.kind === 'symbol' ? line.entry : undefined;
  const entries = selectedEntries(state);
  const canRename = entries.length > 0 && entries.every(({ isLocked }) => !isLocked);
  const canChange = canRename && entries.every(({ row }) => row);
  const canAdd = state.lines.at(-1)?.kind === 'new';
  const canShift = canChange && !state.view.sorting;
  const column = state.columns[state.selection.active.column] ?? 'name';
  const data = entry?.row && holdsContent(entry.row.type) ? entry.row : undefined;

  const command = (
    label: string,
    icon: LucideIcon,
    isEnabled: boolean,
    run: () => unknown,
    keys?: string,
  ): RowCommand => ({ label, icon, keys, isEnabled, run: () => void attempt(run) });
  const dialog = (Dialog: typeof NewGroupDialog) => () =>
    sheet.showDialog(<Dialog sheet={sheet} />);
  function rename(): void {
    sheet.goTo(line?.key ?? '', 0);
    startEditing(sheet, false);
  }

  return [
    [
      ...(data ? [command('Edit content…', SquarePen, true, () => editContent(sheet, data))] : []),
      command('Rename', Pencil, canRename, rename, 'F2'),
      command('Cross-reference', ListTree, !!entry?.linked, () => showUses(sheet), 'Shift+F12'),
      command(`Sort by ${COLUMNS[column].title}`, ArrowUpDown, true, () => sortBy(sheet, column)),
    ],
    [
      command('Cut', Scissors, canChange, () => copyFromMenu(sheet, true), 'Ctrl+X'),
      command('Copy', Copy, entries.length > 0, () => copyFromMenu(sheet, false), 'Ctrl+C'),
      command('Paste', ClipboardPaste, canAdd || canChange, () => pasteFromMenu(sheet), 'Ctrl+V'),
      command('Fill down', ArrowDownToLine, canAdd || canChange, () => fillDown(sheet), 'Ctrl+D'),
    ],
    [
      command('Insert symbol', ListPlus, canAdd, () => insertAndEdit(sheet), 'Insert'),
      command('New group…', FolderPlus, canAdd, dialog(NewGroupDialog)),
      command('Move to group…', FolderInput, canRename, dialog(MoveToGroupDialog)),
      command(
        'Move to file…',
        FileInput,
        canChange && programFiles(state).length > 1,
        dialog(MoveToFileDialog),
      ),
      command('Move up', ArrowUp, canShift, () => shiftRows(sheet, -1), 'Alt+↑'),
      command('Move down', ArrowDown, canShift, () => shiftRows(sheet, 1), 'Alt+↓'),
    ],
    [
      command(
        entries.length > 1 ? `Delete ${entries.length} symbols` : 'Delete symbol',
        Trash2,
        canChange,
        () => deleteRows(sheet),
        'Ctrl+Delete',
      ),
    ],
  ];
}

/** Unlike its successor, this command works without HTTPS and takes more than one type of data. */
function copyFromMenu(sheet: Sheet, isCut: boolean): void {
  function onCopy(event: ClipboardEvent): void {
    event.preventDefault();
    event.stopImmediatePropagation();
    const { clipboardData } = event;
    if (clipboardData) void attempt(() => copy(sheet, clipboardData, isCut));
  }
  addEventListener('copy', onCopy, true);
  document.execCommand('copy');
  removeEventListener('copy', onCopy, true);
}
