import type { KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { groupKey } from '../rows/lines';
import { openCell, startEditing } from '../sheet/cell-editing';
import { insertAndEdit, showUses } from '../sheet/commands';
import { deleteRows, fillDown, setCells, shiftRows } from '../sheet/row-edits';
import { activeLine } from '../sheet/selected';
import { type Cell, oneCell, wholeRows, within } from '../sheet/selection';
import type { Sheet } from '../sheet/sheet';

export const DIRECTIONS: Record<string, Cell | undefined> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

export function move(sheet: Sheet, by: Cell, isExtending = false): void {
  const { selection, lines, columns } = sheet.state;
  const from = isExtending ? selection.end : selection.active;
  const cell = {
    row: within(from.row + by.row, lines.length),
    column: within(from.column + by.column, columns.length),
  };
  sheet.select(isExtending ? { ...selection, end: cell } : oneCell(cell));
}

/** Handles a key while no cell is being edited. `page` is the number of rows in sight. */
export function onGridKey(sheet: Sheet, event: KeyboardEvent, page: number): void {
  const action = actionFor(sheet, event, page);
  if (action) {
    event.preventDefault();
    event.stopPropagation();
    action();
  } else if (isTyping(event)) {
    // The key then goes on into the new input, also as part of an accent or through an IME.
    flushSync(() => startEditing(sheet, true));
  }
}

function isTyping(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, altKey } = event;
  const isShortcut = (ctrlKey || metaKey || altKey) && !event.getModifierState('AltGraph');
  return !isShortcut && ([...key].length === 1 || key === 'Dead' || key === 'Process');
}

function actionFor(sheet: Sheet, event: KeyboardEvent, page: number): (() => void) | undefined {
  const { selection, lines, columns } = sheet.state;
  const { key, shiftKey, altKey } = event;
  const ctrl = (event.ctrlKey || event.metaKey) && !altKey;
  const line = activeLine(sheet.state);
  const { active, end } = selection;
  const go = (row: number, column: number) => () => move(sheet, { row, column }, shiftKey);

  const direction = DIRECTIONS[key];
  if (direction && altKey) {
    if (direction.row !== 0) return () => shiftRows(sheet, direction.row > 0 ? 1 : -1);
    const group = line?.kind === 'group' ? line.key : groupKey(line?.prefix.slice(0, -1) ?? '');
    return () => {
      sheet.goTo(group);
      sheet.fold([group], direction.column < 0);
    };
  }
  if (direction) {
    const reach = ctrl ? lines.length + columns.length : 1;
    return go(direction.row * reach, direction.column * reach);
  }

  const name = `${ctrl ? 'Ctrl+' : ''}${key.length === 1 ? key.toUpperCase() : key}`;
  switch (name) {
    case 'PageUp':
      return go(-page, 0);
    case 'PageDown':
      return go(page, 0);
    case 'Home':
    case 'Ctrl+Home':
      return go(ctrl ? -lines.length : 0, -columns.length);
    case 'End':
      return go(0, columns.length);
    case 'Ctrl+End':
      return go(lines.length, 0);
    case 'Tab': {
      // At either end of the row, Tab leaves the grid.
      const by = { row: 0, column: shiftKey ? -1 : 1 };
      return columns[active.column + by.column] ? () => move(sheet, by) : undefined;
    }
    case 'Enter':
      return () => openCell(sheet);
    case 'F2':
      return () => startEditing(sheet, false);
    case 'F12':
      return shiftKey ? () => showUses(sheet) : undefined;
    case ' ':
      return () => sheet.select(wholeRows(active.row, end.row));
    case 'Ctrl+A':
      return () => sheet.select(wholeRows(lines.length - 1, 0));
    case 'Escape':
      return () => sheet.select(oneCell(active));
    case 'Insert':
      // With Shift it pastes.
      return shiftKey ? undefined : () => insertAndEdit(sheet);
    case 'Delete':
    case 'Backspace':
      if (shiftKey) return undefined;
      return selection.isRows ? () => deleteRows(sheet) : () => setCells(sheet, '');
    case 'Ctrl+Delete':
      return () => deleteRows(sheet);
    case 'Ctrl+D':
      return () => fillDown(sheet);
    case 'Ctrl+Z':
      return () => sheet.travel(shiftKey ? 'redo' : 'undo');
    case 'Ctrl+Y':
      return () => sheet.travel('redo');
    default:
      return undefined;
  }
}
