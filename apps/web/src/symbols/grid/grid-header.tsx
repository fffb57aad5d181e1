import clsx from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, type PointerEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { type ColumnId, COLUMNS } from '../rows/columns';
import { sortBy } from '../sheet/commands';
import { COLUMN_WIDTH } from '../sheet/layout';
import type { Sheet } from '../sheet/sheet';
import { HANDLE_WIDTH, HEADER_HEIGHT } from './geometry';

export const GridHeader = memo(function GridHeader({ sheet }: { sheet: Sheet }): ReactNode {
  const columns = useStore(sheet.store, (state) => state.columns);
  const sorting = useStore(sheet.store, ({ view }) => view.sorting);

  function resize(
    column: ColumnId,
    { currentTarget: edge, pointerId, clientX }: PointerEvent,
  ): void {
    if (!edge.hasPointerCapture(pointerId)) return;
    const wanted = Math.round(clientX - (edge.parentElement?.getBoundingClientRect().left ?? 0));
    const width = Math.max(COLUMN_WIDTH.least, Math.min(wanted, COLUMN_WIDTH.most));
    sheet.changeLayout({ widths: { ...sheet.state.layout.widths, [column]: width } });
  }

  return (
    <div
      role="row"
      aria-rowindex={1}
      className="sticky top-0 z-20 grid w-(--width) grid-cols-(--columns) bg-panel text-xs text-muted"
      style={{ height: HEADER_HEIGHT }}
    >
      <div role="columnheader" className="sticky left-0 z-2 border-r border-b bg-panel">
        <span className="sr-only">State</span>
      </div>
      {columns.map((column, at) => {
        const order =
          sorting?.column === column && (sorting.isDescending ? 'descending' : 'ascending');
        const Arrow = sorting?.isDescending ? ArrowDown : ArrowUp;
        return (
          <div
            key={column}
            role="columnheader"
            aria-sort={order || undefined}
            style={at === 0 ? { left: HANDLE_WIDTH } : undefined}
            className={clsx(
              'flex min-w-0 border-r border-b bg-panel',
              at === 0 ? 'sticky z-2' : 'relative',
            )}
          >
            <span
              title="Click to sort"
              className="flex min-w-0 grow cursor-pointer items-center gap-1 px-2 font-medium hover:text-ink"
              onClick={() => sortBy(sheet, column)}
            >
              <span className="truncate">{COLUMNS[column].title}</span>
              {order && <Arrow size={12} className="shrink-0 text-accent" />}
            </span>
            <span
              className="absolute inset-y-0 right-0 w-1.5 cursor-col-resize touch-none hover:bg-accent"
              onPointerDown={({ currentTarget, pointerId }) =>
                currentTarget.setPointerCapture(pointerId)
              }
              onPointerMove={(event) => resize(column, event)}
            />
          </div>
        );
      })}
    </div>
  );
});
