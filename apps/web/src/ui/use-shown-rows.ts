import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useState } from 'react';

/** Up to this many are all rendered, so that the browser's own search finds them. */
const FEW_ROWS = 60;
const ROW_HEIGHT = 28.5;

interface ShownRows {
  first: number;
  end: number;
  spaceAbove: number;
  spaceBelow: number;
  attachBody(body: HTMLElement | null): void;
  /** For each row, which must have a `data-index`. */
  measureRow: ((row: HTMLElement | null) => void) | undefined;
}

/** Which rows of a list to render, and the heights of the others. Rows may differ in height. */
export function useShownRows(count: number): ShownRows {
  const isLong = count > FEW_ROWS;
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const attachBody = useCallback(
    (body: HTMLElement | null) => void (isLong && body && setScroller(scrollerOf(body))),
    [isLong],
  );
  // eslint-disable-next-line react-hooks/incompatible-library -- We do not use React's compiler.
  const virtualizer = useVirtualizer({
    count,
    enabled: isLong,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    // It also covers the title row, and any notice above the list.
    overscan: 12,
  });

  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0], items.at(-1)];
  if (!isLong)
    return {
      first: 0,
      end: count,
      spaceAbove: 0,
      spaceBelow: 0,
      attachBody,
      measureRow: undefined,
    };
  return {
    first: first?.index ?? 0,
    end: last ? last.index + 1 : 0,
    spaceAbove: first?.start ?? 0,
    spaceBelow: virtualizer.getTotalSize() - (last?.end ?? 0),
    attachBody,
    measureRow: virtualizer.measureElement,
  };
}

function scrollerOf({ parentElement: parent }: HTMLElement): HTMLElement | null {
  return parent && !/auto|scroll/.test(getComputedStyle(parent).overflowY)
    ? scrollerOf(parent)
    : parent;
}
