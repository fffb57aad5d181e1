import { isNamed } from '@pcd/model';
import type { DragEvent, MouseEvent as ReactMouseEvent } from 'react';
import { attempt } from '../../api/api';
import { startDrag } from '../drag';
import { finishEditing } from '../sheet/cell-editing';
import { fillDown } from '../sheet/row-edits';
import { selectedEntries } from '../sheet/selected';
import {
  type Cell,
  hasRow,
  oneCell,
  rowsOf,
  spanOf,
  wholeRows,
  withRowToggled,
} from '../sheet/selection';
import type { Sheet } from '../sheet/sheet';
import { cellAt } from './geometry';

const SCROLL_STEP_MS = 60;

/** Selects as a spreadsheet does. A row's handle selects the row, and drags what is selected. */
export function onRowsMouseDown(sheet: Sheet, grid: HTMLElement, event: ReactMouseEvent): void {
  const target = event.target as Element;
  if (!event.currentTarget.contains(target) || target.closest('input')) return;
  // Finishing may add lines, so the one under the pointer is found again by its key.
  const pointed = cellAt(grid, sheet.state, event);
  const key = sheet.state.lines[pointed.row]?.key;
  if (!finishEditing(sheet)) return event.preventDefault();
  const { selection, lines, columns } = sheet.state;
  const row = lines.findIndex((line) => line.key === key);
  const cell = { ...pointed, row: row < 0 ? pointed.row : row };

  const isHandle = target.closest('[role=rowheader]') !== null;
  const isInSelection = hasRow(selection, cell.row);
  const [first, last] = spanOf(selection, columns.length);
  const isAdding = event.ctrlKey || event.metaKey;
  function selectRows(): void {
    if (isAdding) sheet.select(withRowToggled(selection, cell.row));
    else sheet.select(wholeRows(event.shiftKey ? selection.active.row : cell.row, cell.row));
  }

  if (event.button !== 0) {
    const isOnSelection =
      isInSelection && (isHandle || (cell.column >= first && cell.column <= last));
    if (!isOnSelection) sheet.select(isHandle ? wholeRows(cell.row) : oneCell(cell));
  } else if (target.closest('[data-fill]')) {
    const [top = 0] = rowsOf(selection);
    followPointer(
      sheet,
      grid,
      ({ row: to }) => {
        const end = { row: Math.max(to, top), column: last };
        sheet.select({ ...oneCell({ row: top, column: first }), end });
      },
      () => rowsOf(sheet.state.selection).length > 1 && fillDown(sheet),
    );
  } else if (isHandle && isInSelection) {
    // This may be the start of dragging them all.
    followPointer(sheet, grid, () => undefined, selectRows);
  } else if (isHandle || isAdding) selectRows();
  else {
    sheet.select(event.shiftKey ? { ...selection, end: cell } : oneCell(cell));
    followPointer(sheet, grid, (end) => sheet.select({ ...sheet.state.selection, end }));
  }
}

export function onRowsDragStart(sheet: Sheet, { dataTransfer }: DragEvent): void {
  const symbols = selectedEntries(sheet.state).filter(isNamed);
  startDrag(
    dataTransfer,
    symbols.map(({ name, row }) => ({ name, id: row?.id })),
  );

  const label = document.createElement('div');
  label.className = 'fixed -top-20 rounded-md border border-accent bg-selected px-2 py-0.5';
  label.textContent = symbols.length === 1 ? (symbols[0]?.name ?? '') : `${symbols.length} symbols`;
  document.body.append(label);
  dataTransfer.setDragImage(label, -12, 0);
  setTimeout(() => label.remove());
}

/** Until the button is let go. A pointer that rests beyond the edge keeps the grid scrolling. */
function followPointer(
  sheet: Sheet,
  grid: HTMLElement,
  onCell: (cell: Cell) => void,
  onRelease?: () => unknown,
): void {
  const following = new AbortController();
  const { signal } = following;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function look(pointer: MouseEvent): void {
    clearTimeout(timer);
    if (signal.aborted) return;
    const cell = cellAt(grid, sheet.state, pointer);
    const { end } = sheet.state.selection;
    if (cell.row === end.row && cell.column === end.column) return;
    onCell(cell);
    timer = setTimeout(look, SCROLL_STEP_MS, pointer);
  }
  function release(): void {
    following.abort();
    void attempt(() => onRelease?.());
  }
  addEventListener('mousemove', look, { signal });
  addEventListener('mouseup', release, { signal });
  addEventListener('dragstart', () => following.abort(), { signal });
}
