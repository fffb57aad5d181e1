import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import {
  type CSSProperties,
  type MouseEvent,
  type ReactNode,
  useCallback,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { attempt } from '../../api/api';
import { openCell } from '../sheet/cell-editing';
import { hasRow, spanOf } from '../sheet/selection';
import type { Sheet } from '../sheet/sheet';
import { HANDLE_WIDTH, HEADER_HEIGHT, ROW_HEIGHT, scrollToCell, widthOf } from './geometry';
import { GridHeader } from './grid-header';
import { GridRow } from './grid-row';
import { onGridKey } from './keys';
import { onRowsDragStart, onRowsMouseDown } from './mouse';
import { RowMenu } from './row-menu';
import { useClipboard, useSharedCell } from './use-grid-events';

/** Draws only the rows in sight. The grid itself has the focus, and names its active cell. */
export function Grid({ sheet }: { sheet: Sheet }): ReactNode {
  const { lines, columns, selection, visitors, widths, reveals, wantsFocus } = useStore(
    sheet.store,
    useShallow(
      ({ lines, columns, selection, visitors, layout: { widths }, reveals, wantsFocus }) => {
        return { lines, columns, selection, visitors, widths, reveals, wantsFocus };
      },
    ),
  );
  const grid = useRef<HTMLDivElement>(null);
  const activeId = useId();
  const [hasFocus, setHasFocus] = useState(false);
  const [menu, setMenu] = useState({ at: { left: 0, top: 0 }, isOpen: false });
  const { active, end } = selection;
  const [first, last] = spanOf(selection, columns.length);
  useClipboard(sheet, grid);
  useSharedCell(sheet, hasFocus);

  // eslint-disable-next-line react-hooks/incompatible-library -- Its items are used only here.
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    // The active row stays when it is scrolled out of sight, with whatever is being typed in it.
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), active.row])].sort((a, b) => a - b),
      [active.row],
    ),
  });

  useLayoutEffect(() => {
    const state = sheet.store.getState();
    if (grid.current) scrollToCell(grid.current, state, state.selection.end);
  }, [sheet, reveals]);

  useLayoutEffect(() => {
    if (!wantsFocus) return;
    (grid.current?.querySelector('input') ?? grid.current)?.focus({ preventScroll: true });
    sheet.store.setState({ wantsFocus: false });
  }, [sheet, wantsFocus]);

  function openMenu(event: MouseEvent): void {
    if (event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    // The menu key has no pointer to go by.
    const cell =
      event.target === grid.current && document.getElementById(activeId)?.getBoundingClientRect();
    const at = cell
      ? { left: cell.left, top: cell.bottom }
      : { left: event.clientX, top: event.clientY };
    setMenu({ at, isOpen: true });
  }

  const tracks = [HANDLE_WIDTH, ...columns.map((column) => widthOf(column, widths))];
  const sizes = {
    '--columns': tracks.map((width) => `${width}px`).join(' '),
    '--width': `${tracks.reduce((sum, width) => sum + width)}px`,
  };
  return (
    <>
      <div
        ref={grid}
        role="grid"
        aria-label="Symbols"
        aria-multiselectable
        aria-rowcount={lines.length + 1}
        aria-activedescendant={lines.length > 0 ? activeId : undefined}
        tabIndex={0}
        className="group/grid isolate min-h-0 grow overflow-auto bg-surface tabular-nums will-change-scroll contain-strict outline-none select-none [overflow-anchor:none]"
        style={sizes as CSSProperties}
        onFocus={() => setHasFocus(true)}
        onBlur={() => setHasFocus(false)}
        onContextMenu={openMenu}
        onKeyDown={(event) => {
          const { target, currentTarget } = event;
          const page = Math.floor((currentTarget.clientHeight - HEADER_HEIGHT) / ROW_HEIGHT);
          if (target === currentTarget) void attempt(() => onGridKey(sheet, event, page));
        }}
      >
        <GridHeader sheet={sheet} />
        <div
          role="rowgroup"
          className="relative w-(--width)"
          style={{ height: lines.length * ROW_HEIGHT }}
          onMouseDown={(event) => grid.current && onRowsMouseDown(sheet, grid.current, event)}
          onDragStart={(event) =>
            event.target instanceof HTMLDivElement && onRowsDragStart(sheet, event)
          }
          onDoubleClick={() => sheet.state.editing ?? void attempt(() => openCell(sheet))}
        >
          {virtualizer.getVirtualItems().map(({ index }) => {
            const line = lines[index];
            if (!line) return null;
            const isSelected = hasRow(selection, index);
            const here = visitors.filter(({ key }) => key === line.key);
            return (
              <GridRow
                key={line.key}
                {...{ sheet, line, index, columns, activeId }}
                firstSelected={isSelected ? first : -1}
                lastSelected={isSelected ? last : -1}
                activeColumn={index === active.row ? active.column : -1}
                hasFillHandle={
                  line.kind === 'symbol' &&
                  !selection.isRows &&
                  index === Math.max(active.row, end.row)
                }
                visitors={here.length > 0 ? here : undefined}
              />
            );
          })}
        </div>
      </div>
      <RowMenu sheet={sheet} {...menu} onClose={() => setMenu({ ...menu, isOpen: false })} />
    </>
  );
}
