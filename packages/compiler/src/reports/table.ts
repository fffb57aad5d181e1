/** One long name must not push every other line apart. */
const WIDEST_COLUMN = 40;

/** Lines up cells in columns, two spaces apart. */
export function formatTable(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, { length }] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(length, WIDEST_COLUMN));
    }
  }
  const line = (row: string[]) =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return rows.map((row) => `${line(row).trimEnd()}\n`).join('');
}

export function formatRun(type: string, first: number, count: number): string {
  return count > 1 ? `${type} ${first}..${first + count - 1}` : `${type} ${first}`;
}
