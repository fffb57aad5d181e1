import type { Box, Layout, Pin } from '@pcd/diagram';
import { countOf } from '../ui/parts';
import type { Diagram } from './diagram';

export function nameOfBox({ item, shape, symbol }: Box): string {
  if (item.kind === 'comment') return `Comment ${item.text}`;
  if (item.kind === 'fbox')
    return [shape?.type.vendor && 'unknown FBox', shape?.type.name ?? item.type, item.name]
      .filter(Boolean)
      .join(' ');
  return symbol?.text || `empty ${item.kind} connector`;
}

export function nameOfPin({ boxes }: Layout, pin: Pin): string {
  const box = boxes.get(pin.itemId);
  if (!box || !pin.member) return box ? nameOfBox(box) : '';
  const row = box.pins.filter(({ side }) => side === pin.side).indexOf(pin) + 1;
  return `${pin.side} ${pin.member.label ?? row} of ${nameOfBox(box)}`;
}

/** The other ends of a pin's wires. */
export function partnersOf({ routes }: Layout, { end }: Pick<Pin, 'end'>): Pin[] {
  return [...routes.values()].flatMap(({ source, sink }) =>
    source.end === end ? sink : sink.end === end ? source : [],
  );
}

/** The selection in words. */
export function describeSelection({ editor, layout }: Diagram): string {
  const { selection, selectedBoxes: boxes } = editor;
  const pin = layout.pins.get(selection.pin ?? '');
  const route = layout.routes.get([...selection.wires][0] ?? '');
  if (pin) {
    const partners = partnersOf(layout, pin).map((other) => nameOfPin(layout, other));
    const wiring = partners.length > 0 ? `wired to ${partners.join(' and ')}` : 'not wired';
    return [nameOfPin(layout, pin), pin.mode, wiring].filter(Boolean).join(', ');
  }
  if (boxes[0]) return boxes.length > 1 ? countOf(boxes.length, 'item') : nameOfBox(boxes[0]);
  if (!route) return 'Nothing is selected';
  return `Wire from ${nameOfPin(layout, route.source)} to ${nameOfPin(layout, route.sink)}`;
}
