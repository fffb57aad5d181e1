import { type Item, itemIdOf, type Page, PAGE_SIZE, type Point, type Wire } from '@pcd/model/fupla';
import { boundsOf, clamp, grown, minus, overlaps, plus, type Rect, snap } from '../geometry';
import { type Box, outlineOf } from './boxes';
import type { Layout, Route } from './layout';
import type { Selection } from './selection';

export function withItem(page: Page, item: Item): Page {
  const isNew = !page.items.some(({ id }) => id === item.id);
  const items = page.items.map((other) => (other.id === item.id ? item : other));
  return { ...page, items: isNew ? [...items, item] : items };
}

export function without(page: Page, { items, wires }: Selection): Page {
  const goes = ({ from, to }: Wire): boolean =>
    wires.has(to) || items.has(itemIdOf(from)) || items.has(itemIdOf(to));
  return {
    ...page,
    items: page.items.filter(({ id }) => !items.has(id)),
    wires: page.wires.filter((wire) => !goes(wire)),
  };
}

/** As much of the step as keeps them all on the page. */
export function stepWithinPage(items: Item[], step: Point): Point {
  const { x, y, width, height } = boundsOf(items.map(({ at }) => at));
  return {
    x: clamp(Math.round(step.x), -x, PAGE_SIZE - x - width) || 0,
    y: clamp(Math.round(step.y), -y, PAGE_SIZE - y - height) || 0,
  };
}

export function moved(layout: Layout, ids: ReadonlySet<string>, wanted: Point): Page {
  const step = stepWithinPage(
    layout.page.items.filter(({ id }) => ids.has(id)),
    wanted,
  );
  return shifted(layout, new Map([...ids].map((id) => [id, step])));
}

/** A wire that was laid by hand goes along with both its ends, or else keeps level with each. */
function shifted({ page, pins }: Layout, steps: Map<string, Point>): Page {
  const items = page.items.map((item) => {
    const step = steps.get(item.id);
    return step && (step.x || step.y) ? { ...item, at: snap(plus(item.at, step)) } : item;
  });
  const wires = page.wires.map((wire) => {
    if (!wire.via) return wire;
    const [first, last] = [wire.from, wire.to].map((end) => steps.get(itemIdOf(end)));
    if (!first && !last) return wire;
    const via = wire.via.map((point, index, { length }) => {
      if (first && first === last) return snap(plus(point, first));
      const isLevelWith = (end: string): boolean => pins.get(end)?.at.y === point.y;
      const step =
        (index === 0 && isLevelWith(wire.from) && first) ||
        (index === length - 1 && isLevelWith(wire.to) && last);
      return step ? snap({ x: point.x, y: point.y + step.y }) : point;
    });
    return { ...wire, via };
  });
  return { ...page, items, wires };
}

/** The length of wire that is left on each side of an FBox that has been given room. */
const STUB = 2;

/**
 * For an FBox that has been put into a wire, and lies on a box at its ends. It goes between the two,
 * in line with the wire. If that is too short, all that stands from its end on moves to the right.
 */
export function withRoomFor(before: Layout, page: Page, box: Box, { source, sink }: Route): Page {
  const { item, rect } = box;
  const ends = [source, sink].flatMap(({ itemId }) => before.boxes.get(itemId) ?? []);
  const liesOnEnd = ends.some((end) => overlaps(end.rect, rect));
  if (!liesOnEnd || sink.at.x < source.at.x) return page;

  const [leftmost, rightmost] = [source.at.x + STUB, sink.at.x - STUB - rect.width];
  const aside = { x: Math.max(0, leftmost - rightmost), y: 0 };
  const behind = [...before.boxes.values()].filter((other) => other.rect.x >= sink.at.x);
  const steps = new Map(behind.map((other) => [other.item.id, aside]));
  const fed = page.wires.find(({ from, to }) => from === source.end && itemIdOf(to) === item.id);
  const { y } = box.pins.find(({ end }) => end === fed?.to)?.at ?? sink.at;
  const isStraight = source.at.y === sink.at.y;
  steps.set(item.id, {
    x: clamp(rect.x, leftmost, rightmost + aside.x) - rect.x,
    y: isStraight ? sink.at.y - y : 0,
  });
  return shifted({ ...before, page }, steps);
}

export type Edge = 'left' | 'right' | 'top' | 'bottom';

export function aligned(layout: Layout, ids: ReadonlySet<string>, edge: Edge): Page {
  const boxes = [...ids].flatMap((id) => layout.boxes.get(id) ?? []);
  const placeOf = ({ x, y, width, height }: Rect): Point =>
    ({
      left: { x, y: 0 },
      right: { x: x + width, y: 0 },
      top: { x: 0, y },
      bottom: { x: 0, y: y + height },
    })[edge];
  // A connector can reach over the edge of the page, where an FBox cannot follow.
  const target = snap(placeOf(boundsOf(boxes.map(({ rect }) => rect))));
  const steps = boxes.map(({ item, rect }) => [item.id, minus(target, placeOf(rect))] as const);
  return shifted(layout, new Map(steps));
}

/** How far down something new must go so that it lies on nothing. */
export function clearance({ boxes }: Layout, rects: Rect[]): Point {
  const taken = [...boxes.values()].map((box) => grown(outlineOf(box), box.shape ? 0.5 : 0));
  const isFree = (y: number): boolean =>
    rects.every((rect) => !taken.some((other) => overlaps(other, { ...rect, y: rect.y + y })));
  let y = 0;
  while (y < PAGE_SIZE && !isFree(y)) y++;
  return { x: 0, y };
}
