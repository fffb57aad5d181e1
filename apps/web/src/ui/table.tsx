import type { ReactNode } from 'react';

/** More rows would make typing slow. The last row says how many are left out. */
export const MAX_ROWS = 500;

export interface Column<Row> {
  title: string;
  /** Classes for its width and alignment. */
  look?: string;
  cell(row: Row): ReactNode;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
}

export function Table<Row>({ label, columns, rows }: TableProps<Row>): ReactNode {
  return (
    <table aria-label={label} className="w-full table-fixed tabular-nums">
      <thead className="sticky top-0 bg-surface text-left text-xs text-muted shadow-[0_1px_var(--color-line)]">
        <tr>
          {columns.map(({ title, look = '' }) => (
            <th key={title} className={`h-7 px-3 font-medium ${look}`}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, MAX_ROWS).map((row, index) => (
          <tr key={index} className="border-b align-top hover:bg-panel">
            {columns.map(({ title, look = '', cell }) => (
              <td key={title} className={`px-3 py-1 wrap-anywhere ${look}`}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
        {rows.length > MAX_ROWS && (
          <tr>
            <td colSpan={columns.length} className="px-3 py-1 text-muted">
              {rows.length - MAX_ROWS} more are not shown.
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
