import type { FBoxType } from '@pcd/compiler/fupla';
import type { Connector, FBox, Item, Page, Point, Reference } from '@pcd/model/fupla';
import { centreOf, minus, plus, snap } from '../geometry';
import { clearance, withItem } from './arrange';
import { boxOf, outlineOf, type Pin } from './boxes';
import type { Layout } from './layout';
import { connected, dropped, fittingPin, inFlowOrder, ledThrough, refusalOf } from './wiring';

export function newFBox(id: string, { id: type, version }: FBoxType): FBox {
  return { id, kind: 'fbox', at: { x: 0, y: 0 }, type, ...(version > 1 && { version }) };
}

export function newConnector(id: string, kind: Connector['kind'], symbol: Reference): Connector {
  return { id, kind, at: { x: 0, y: 0 }, symbol };
}

function putAt<Each extends Item>(item: Each, anchor: Point, at: Point): Each {
  return { ...item, at: snap(plus(item.at, minus(at, anchor))) };
}

/** Held by its middle, as when it is dragged. A connector is held by its pin. */
export function droppedAt(layout: Layout, items: Item[], at: Point, how?: { isHeld: true }): Page {
  const placed = items.map((item, index) => {
    const anchor = item.kind === 'fbox' ? centreOf(boxOf(item, layout.surroundings).rect) : item.at;
    return putAt(item, anchor, plus(at, { x: 0, y: 2 * index }));
  });
  return dropped(layout, placed.reduce(withItem, layout.page), placed, how);
}

/** At the point or, if that is taken, below it. With a loose wire, its fitting pin goes there. */
export function addedAt(layout: Layout, item: Item, at: Point, loose?: Pin): Page {
  const { page, surroundings } = layout;
  const pinOf = (each: Item): Pin | undefined =>
    loose && fittingPin(boxOf(each, surroundings), loose);
  const wanted = putAt(item, pinOf(item)?.at ?? item.at, at);
  const down = clearance(layout, [outlineOf(boxOf(wanted, surroundings))]);
  const placed = { ...wanted, at: snap(plus(wanted.at, down)) };
  const pin = pinOf(placed);
  const added = withItem(page, placed);
  return loose && pin && !refusalOf(layout, loose, pin) ? connected(added, loose, pin) : added;
}

/** Puts the FBox halfway between two pins, and wires them through it. */
export function bridged(layout: Layout, fbox: FBox, a: Pin, b: Pin): Page {
  const [output, input] = inFlowOrder(a, b);
  const { width } = boxOf(fbox, layout.surroundings).rect;
  const at = { x: (output.at.x + input.at.x - width) / 2, y: output.at.y };
  const page = addedAt(layout, fbox, at, output);
  const placed = page.items.find(({ id }) => id === fbox.id) ?? fbox;
  return ledThrough(page, boxOf(placed, layout.surroundings), output, input) ?? page;
}
