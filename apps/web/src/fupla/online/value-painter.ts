import { drawStop, drawValues, type Layout, type Piece } from '@pcd/diagram';
import type { Diagram } from '../diagram';
import type { ValuePainter } from '../scene';
import { type Live, liveOf, valueOf } from './live';
import { valueText } from './value-text';

/** A layout is drawn once per reading, however many frames show it. */
export function valuePainter(diagram: Diagram): ValuePainter {
  const known = new WeakMap<Layout, { live: Live; pieces: Piece[] }>();
  return (layout) => {
    const live = liveOf(diagram);
    if (!live) return [];
    const last = known.get(layout);
    const pieces = last?.live === live ? last.pieces : draw(layout, live);
    known.set(layout, { live, pieces });
    return pieces;
  };
}

function draw(layout: Layout, live: Live): Piece[] {
  const { running, isStale, stop } = live;
  const pieces = drawValues(layout, {
    ...{ running, isStale },
    read: (signal) => valueOf(live, signal),
    floatText: (word) => valueText(word, 'float'),
  });
  const box = stop && layout.boxes.get(stop.itemId);
  return box ? [...pieces, drawStop(box, stop.label)] : pieces;
}
