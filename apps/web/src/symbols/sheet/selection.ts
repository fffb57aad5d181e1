import type { Line } from '../rows/lines';

/** By the index of its line, and of its column among those that are shown. */
export interface Cell {
  row: number;
  column: number;
}

export interface Selection {
  /** Where typing goes. */
  active: Cell;
  /** The opposite corner. */
  end: Cell;
  isRows: boolean;
  /** The rows that were picked before with Ctrl. */
  otherRows: ReadonlySet<number>;
}

const NONE: ReadonlySet<number> = new Set();

export function oneCell(cell: Cell): Selection {
  return { active: cell, end: cell, isRows: false, otherRows: NONE };
}

export function wholeRows(first: number, last = first): Selection {
  return { ...oneCell({ row: first, column: 0 }), end: { row: last, column: 0 }, isRows: true };
}

/** Adds a row to the selected ones, or takes it out. */
export function withRowToggled(selection: Selection, row: number): Selection {
  const rows = new Set(rowsOf(selection));
  if (!rows.delete(row)) rows.add(row);
  return { ...wholeRows([...rows].at(-1) ?? row), otherRows: rows };
}

export function hasRow({ active, end, otherRows }: Selection, row: number): boolean {
  return (row - active.row) * (row - end.row) <= 0 || otherRows.has(row);
}

export function rowsOf({ active, end, otherRows }: Selection): number[] {
  const first = Math.min(active.row, end.row);
  const range = Array.from({ length: Math.abs(active.row - end.row) + 1 }, (_, at) => first + at);
  return [...new Set([...range, ...otherRows])].sort((one, other) => one - other);
}

/** The first and the last selected column. */
export function spanOf({ active, end, isRows }: Selection, count: number): [number, number] {
  if (isRows) return [0, count - 1];
  return [Math.min(active.column, end.column), Math.max(active.column, end.column)];
}

export function within(index: number, count: number): number {
  return Math.max(0, Math.min(index, count - 1));
}

/** Keeps the selection on the same symbols when lines come, go or move. */
export function followed(
  selection: Selection,
  before: Line[],
  lines: Line[],
  columnCount: number,
): Selection {
  let rowByKey: Map<string, number> | undefined;
  function rowNow(row: number): number | undefined {
    const key = before[row]?.key;
    if (lines[row]?.key === key) return row;
    rowByKey ??= new Map(lines.map((line, index) => [line.key, index]));
    return rowByKey.get(key ?? '');
  }
  const cellNow = ({ row, column }: Cell): Cell => ({
    row: within(rowNow(row) ?? row, lines.length),
    column: within(column, columnCount),
  });
  const active = cellNow(selection.active);
  // A range whose corner is gone would take in symbols that nobody chose.
  const isWhole = [selection.active, selection.end].every(({ row }) => rowNow(row) !== undefined);
  if (!isWhole) return oneCell(active);
  const otherRows = new Set([...selection.otherRows].flatMap((row) => rowNow(row) ?? []));
  return { ...selection, active, end: cellNow(selection.end), otherRows };
}
