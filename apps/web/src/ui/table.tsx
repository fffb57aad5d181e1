import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useShownRows } from './use-shown-rows';

const NATURAL_ORDER = new Intl.Collator(undefined, { numeric: true });

export interface Column<Row> {
  title: string;
  /** Classes for its width and alignment. */
  look?: string;
  cell(row: Row): ReactNode;
  /** With this, a click on its title sorts the table. */
  sortKey?(row: Row): string | number;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Told the index of the first row that is rendered. */
  onScroll?(first: number): void;
}

interface Sorting {
  title: string;
  direction: 'ascending' | 'descending';
}

/** It scrolls with whatever holds it, and renders only the rows near the screen if it has many. */
export function Table<Row>({ label, columns, rows, onScroll }: TableProps<Row>): ReactNode {
  const [sorting, setSorting] = useState<Sorting>();
  const sortKey = columns.find(({ title }) => title === sorting?.title)?.sortKey;
  const sorted = useMemo(
    () => (sortKey ? sortedBy(rows, sortKey, sorting?.direction === 'descending') : rows),
    [rows, sortKey, sorting],
  );
  const { first, end, spaceAbove, spaceBelow, attachBody, measureRow } = useShownRows(rows.length);
  useEffect(() => onScroll?.(first), [onScroll, first]);

  return (
    <table
      aria-label={label}
      aria-rowcount={rows.length + 1}
      className="w-full table-fixed tabular-nums [overflow-anchor:none]"
    >
      <thead className="sticky top-0 bg-surface text-left text-xs text-muted shadow-[0_1px_var(--color-line)]">
        <tr aria-rowindex={1}>
          {columns.map((column) => (
            <Title key={column.title} column={column} sorting={sorting} onSort={setSorting} />
          ))}
        </tr>
      </thead>
      <tbody ref={attachBody}>
        {spaceAbove > 0 && <tr aria-hidden style={{ height: spaceAbove }} />}
        {sorted.slice(first, end).map((row, offset) => (
          <tr
            key={first + offset}
            ref={measureRow}
            data-index={first + offset}
            aria-rowindex={first + offset + 2}
            className="border-b align-top hover:bg-panel"
          >
            {columns.map(({ title, look = '', cell }) => (
              <td key={title} className={`px-3 py-1 wrap-anywhere ${look}`}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
        {spaceBelow > 0 && <tr aria-hidden style={{ height: spaceBelow }} />}
      </tbody>
    </table>
  );
}

interface TitleProps<Row> {
  column: Column<Row>;
  sorting: Sorting | undefined;
  onSort(sorting: Sorting): void;
}

function Title<Row>({ column, sorting, onSort }: TitleProps<Row>): ReactNode {
  const { title, look = '', sortKey } = column;
  const direction = sorting?.title === title ? sorting.direction : undefined;
  const Arrow = direction === 'ascending' ? ArrowUp : ArrowDown;
  return (
    <th aria-sort={direction} className={`h-7 px-3 font-medium ${look}`}>
      {sortKey ? (
        <button
          type="button"
          className="inline-flex h-6 items-center gap-1 hover:text-ink"
          onClick={() =>
            onSort({ title, direction: direction === 'ascending' ? 'descending' : 'ascending' })
          }
        >
          {title} {direction && <Arrow size={12} />}
        </button>
      ) : (
        title
      )}
    </th>
  );
}

function sortedBy<Row>(
  rows: Row[],
  sortKey: (row: Row) => string | number,
  isDescending: boolean,
): Row[] {
  const compare = (a: string | number, b: string | number): number =>
    typeof a === 'number' && typeof b === 'number' ? a - b : NATURAL_ORDER.compare(`${a}`, `${b}`);
  return rows
    .map((row) => ({ row, key: sortKey(row) }))
    .sort((a, b) => (isDescending ? compare(b.key, a.key) : compare(a.key, b.key)))
    .map(({ row }) => row);
}
