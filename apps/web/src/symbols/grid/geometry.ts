import { type ColumnId, COLUMNS } from '../rows/columns';
import type { Layout } from '../sheet/layout';
import { type Cell, within } from '../sheet/selection';
import type { SheetState } from '../sheet/sheet';

export const ROW_HEIGHT = 24;
export const HEADER_HEIGHT = 24;
export const HANDLE_WIDTH = 28;

export function widthOf(column: ColumnId, widths: Layout['widths']): number {
  return widths[column] ?? COLUMNS[column].width;
}

/** Where each column starts, and then where the last one ends. */
function edgesOf({ columns, layout }: SheetState): number[] {
  let edge = HANDLE_WIDTH;
  return [edge, ...columns.map((column) => (edge += widthOf(column, layout.widths)))];
}

/** The cell nearest to a point of the window, which may be out of sight. */
export function cellAt(
  grid: HTMLElement,
  state: SheetState,
  { clientX, clientY }: { clientX: number; clientY: number },
): Cell {
  const { left, top } = grid.getBoundingClientRect();
  const row = Math.floor((clientY - top + grid.scrollTop - HEADER_HEIGHT) / ROW_HEIGHT);
  const edges = edgesOf(state);
  // The names stay in place while the rest scrolls.
  const x = clientX - left + (clientX - left < (edges[1] ?? 0) ? 0 : grid.scrollLeft);
  const column = edges.findLastIndex((edge) => edge <= x);
  return { row: within(row, state.lines.length), column: within(column, state.columns.length) };
}

export function scrollToCell(grid: HTMLElement, state: SheetState, { row, column }: Cell): void {
  const top = row * ROW_HEIGHT;
  const lowest = top + ROW_HEIGHT + HEADER_HEIGHT - grid.clientHeight;
  grid.scrollTop = Math.min(top, Math.max(grid.scrollTop, lowest));
  if (state.selection.isRows) return;
  const edges = edgesOf(state);
  const [fixed = 0, left = 0, right = 0] = [edges[1], edges[column], edges[column + 1]];
  grid.scrollLeft = Math.min(left - fixed, Math.max(grid.scrollLeft, right - grid.clientWidth));
}
