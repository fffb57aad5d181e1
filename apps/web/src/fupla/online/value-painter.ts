import { drawStop, drawValues, type Layout, type LiveValues, type Piece } from '@pcd/diagram';
import { breakpointMark } from '../../canvas/online/breakpoint-mark';
import { valueOf } from '../../canvas/online/running-build';
import type { Diagram } from '../diagram';
import type { ValuePainter } from '../scene';
import { type Live, liveOf } from './live';
import { valueText } from './value-text';

/** A layout is drawn once per reading, however many frames show it. */
export function valuePainter(diagram: Diagram): ValuePainter {
  let last: { live: Live; paint: ValuePainter } | undefined;
  return (layout) => {
    const live = liveOf(diagram);
    if (!live) return [];
    if (last?.live !== live) last = { live, paint: painterOf(diagram, live) };
    return last.paint(layout);
  };
}

function painterOf(diagram: Diagram, live: Live): ValuePainter {
  const { running, isStale, stop } = live;
  const values: LiveValues = {
    running,
    isStale,
    read: (signal) => valueOf(live, signal),
    floatText: (word) => valueText(word, 'float'),
  };
  const known = new WeakMap<Layout, Piece[]>();
  return (layout) => {
    let pieces = known.get(layout);
    if (pieces) return pieces;
    pieces = drawValues(layout, values, diagram.layout);
    const box = stop && layout.boxes.get(stop.itemId);
    if (box) pieces.push(drawStop(box, stop.label));
    for (const { fileId, itemId = '' } of live.breakpoints ?? []) {
      const marked = fileId === diagram.fileId && layout.boxes.get(itemId);
      if (marked) pieces.push(breakpointMark(marked.rect, isStale));
    }
    known.set(layout, pieces);
    return pieces;
  };
}
