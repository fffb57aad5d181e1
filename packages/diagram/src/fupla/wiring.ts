import { Netlist, TYPE_NAMES } from '@pcd/compiler/fupla';
import type { DataType, Item, Page, Point, Wire } from '@pcd/model/fupla';
import { boundsOf, contains, isAt, segmentsOf, snap } from '../geometry';
import { afterOutput, beforeInput } from '../routing/route-net';
import { withRoomFor } from './arrange';
import { type Box, boxOf, commonType, type Pin } from './boxes';
import { crosses } from './hits';
import { isWired, type Layout, type Route } from './layout';

const MOVES: Record<DataType, string> = {
  bit: 'binary.move',
  integer: 'integer.move',
  float: 'float.move',
};

const CONVERTERS: Record<string, string> = {
  'bit>integer': 'converter.bit-to-integer',
  'integer>bit': 'converter.integer-to-bit',
  'integer>float': 'converter.integer-to-float',
  'float>integer': 'converter.float-to-integer',
};

export interface Refusal {
  reason: string;
  /** The type of an FBox that would join the two. */
  remedy?: string | undefined;
}

export function inFlowOrder(a: Pin, b: Pin): [output: Pin, input: Pin] {
  return a.side === 'output' ? [a, b] : [b, a];
}

/** Why no wire can join the two, unless one can. */
export function refusalOf({ page, surroundings }: Layout, a: Pin, b: Pin): Refusal | undefined {
  if (a.side === b.side) return { reason: 'A wire goes from an output to an input.' };
  const [output, input] = inFlowOrder(a, b);
  const type = commonType(output, input);
  if (!type) {
    const [[given], [needed]] = [output.types, input.types];
    if (!given || !needed) return { reason: 'This symbol has no value that a wire can carry.' };
    const reason = `This gives ${TYPE_NAMES[given]}, but that needs ${TYPE_NAMES[needed]}.`;
    return { reason, remedy: CONVERTERS[`${given}>${needed}`] };
  }
  if (!output.member && !input.member) {
    return { reason: 'It takes an FBox to pass a value between connectors.', remedy: MOVES[type] };
  }
  const loops = (drawn: Page): number =>
    new Netlist(drawn, surroundings.definitions).executionOrder().looped.size;
  if (output.member && input.member && loops(connected(page, a, b)) > loops(page)) {
    return { reason: 'That would be a loop. Write the value to a symbol, and read that back.' };
  }
  return undefined;
}

/** An input takes one wire, so this replaces any that it had. */
export function connected(page: Page, a: Pin, b: Pin): Page {
  const [{ end: from }, { end: to }] = inFlowOrder(a, b);
  return withWire(page, { from, to });
}

export function withWire(page: Page, wire: Wire): Page {
  return { ...page, wires: [...page.wires.filter(({ to }) => to !== wire.to), wire] };
}

/** The first pin of the box that a wire from or to `other` fits. */
export function fittingPin({ pins }: Box, other: Pin): Pin | undefined {
  return pins.find((pin) => pin.side !== other.side && commonType(...inFlowOrder(pin, other)));
}

/** Leads the two through the FBox. Gives nothing if it has no pins for that. */
export function ledThrough(page: Page, box: Box, source: Pin, sink: Pin): Page | undefined {
  const [input, output] = [fittingPin(box, source), fittingPin(box, sink)];
  return input && output && connected(connected(page, source, input), output, sink);
}

/**
 * Wires what has just been put down on `page`: a lone FBox into the wire beneath it, and free pins
 * to those that they touch. `before` is the layout from before that. While it `isHeld`, nothing makes way
 * for it, or the page would jump at each wire that it passes.
 */
export function dropped(before: Layout, page: Page, items: Item[], { isHeld = false } = {}): Page {
  const ids = new Set(items.map(({ id }) => id));
  const boxes = items.map((item) => boxOf(item, before.surroundings));
  const wired = new Set<string>();
  for (const { from, to } of page.wires) wired.add(from).add(to);
  const [box] = boxes;
  if (box?.shape && boxes.length === 1 && !box.pins.some(({ end }) => wired.has(end))) {
    for (const route of before.routes.values()) {
      const led = crosses(route, box.rect) && ledThrough(page, box, route.source, route.sink);
      if (led) return isHeld ? led : withRoomFor(before, led, box, route);
    }
  }

  const own = boxes.flatMap(({ pins }) => pins);
  const rows = new Set(own.map(({ at }) => at.y));
  const outside = [...before.pins.values()].filter(
    ({ at, itemId }) => rows.has(at.y) && !ids.has(itemId),
  );
  for (const pin of own) {
    const touched = outside.find((other) => {
      if (other.at.y !== pin.at.y || other.side === pin.side) return false;
      const [output, input] = inFlowOrder(pin, other);
      const gap = input.at.x - output.at.x;
      return gap >= 0 && gap <= 2 && !wired.has(input.end);
    });
    if (touched && !refusalOf({ ...before, page }, pin, touched))
      page = connected(page, pin, touched);
  }
  return page;
}

/** Where something goes that is added at a pin. An output needs room for its value. */
export function beside({ at, side }: Pin): Point {
  return snap({ x: at.x + (side === 'input' ? -4 : 6), y: at.y });
}

/** Gives each free pin of the FBoxes an empty connector. */
export function withConnectors(layout: Layout, ids: Iterable<string>, newId: () => string): Page {
  const items = [...layout.page.items];
  const wires = [...layout.page.wires];
  for (const pin of [...ids].flatMap((id) => layout.boxes.get(id)?.pins ?? [])) {
    if (!pin.member || isWired(layout, pin)) continue;
    const id = newId();
    const isInput = pin.side === 'input';
    const at = beside(pin);
    items.push({ id, at, kind: isInput ? 'read' : 'write', symbol: { text: '' } });
    wires.push(isInput ? { from: id, to: pin.end } : { from: pin.end, to: id });
  }
  return { ...layout.page, items, wires };
}

/** The wire with one of its segments pushed sideways, onto the row or column of `to`. */
export function bent(
  { wire, points, source, sink }: Route,
  [a, b]: [Point, Point],
  to: Point,
): Wire {
  const first = isAt(a, source.at) ? afterOutput(a) : a;
  const last = isAt(b, sink.at) ? beforeInput(b) : b;
  const { x, y } = snap(to);
  const pushed = [first, last].map((end) => snap(a.y === b.y ? { ...end, y } : { ...end, x }));

  const segments = segmentsOf(points);
  const own = segments.findIndex(([start]) => isAt(start, a));
  const others = (wire.via ?? []).filter((point) => !contains(boundsOf([a, b]), point));
  const isEarlier = (point: Point): boolean =>
    segments.findIndex((ends) => contains(boundsOf(ends), point)) < own;
  const via = [
    ...others.filter(isEarlier),
    ...pushed,
    ...others.filter((each) => !isEarlier(each)),
  ];
  return { ...wire, via: via.slice(0, 50) };
}
