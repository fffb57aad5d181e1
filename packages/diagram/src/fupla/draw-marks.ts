import { Netlist } from '@pcd/compiler/fupla';
import { endOf, type Point } from '@pcd/model/fupla';
import type { Figure, Ink, Piece } from '../figures';
import { boundsOf, grown } from '../geometry';
import { frame, ring, tag, warningSign } from '../marks';
import type { Pin } from './boxes';
import { FINE, inkOf } from './draw-page';
import { handleOf } from './hits';
import type { Layout } from './layout';
import type { Selection } from './selection';

export function looseWire(from: Pin, to: Point, stroke: Ink = inkOf(from.types[0])): Piece {
  const x = Math.round((from.at.x + to.x) / 2);
  const points = [from.at, { x, y: from.at.y }, { x, y: to.y }, to];
  return {
    bounds: grown(boundsOf(points), 1),
    figures: [{ kind: 'line', points, stroke, weight: FINE, dashed: true }],
  };
}

export function drawSelection(layout: Layout, { items, wires, pin }: Selection, ink: Ink): Piece[] {
  const boxes = [...items].flatMap((id) => layout.boxes.get(id) ?? []);
  const routes = [...wires].flatMap((to) => layout.routes.get(to) ?? []);
  const pinAt = layout.pins.get(pin ?? '')?.at;
  const handle = ink === 'accent' && boxes.length === 1 && boxes[0] && handleOf(boxes[0]);
  return [
    ...boxes.map(({ rect, item }) => frame(rect, ink, item.kind === 'fbox' ? 0.35 : 0.1)),
    ...routes.map(({ points }): Piece => {
      const glow: Figure = { kind: 'line', points, stroke: ink, weight: 7, opacity: 0.3 };
      return { bounds: grown(boundsOf(points), 1), figures: [glow] };
    }),
    ...(pinAt ? [ring(pinAt, ink)] : []),
    ...(handle
      ? [
          {
            bounds: handle,
            figures: [{ kind: 'box', rect: handle, radius: 4, fill: ink } as const],
          },
        ]
      : []),
  ];
}

export interface Problem {
  severity: 'error' | 'warning' | 'info';
  itemId?: string | undefined;
  pinId?: string | undefined;
}

/** A ring on a pin, or else a frame and a sign on the item. */
export function drawProblems({ boxes, pins }: Layout, problems: Problem[]): Piece[] {
  return problems.flatMap(({ severity, itemId = '', pinId }) => {
    const ink = severity === 'error' ? 'danger' : 'warning';
    const rect = boxes.get(itemId)?.rect;
    const pin = pinId && pins.get(endOf(itemId, pinId));
    if (pin) return [ring(pin.at, ink)];
    return rect ? warningSign(rect, ink) : [];
  });
}

/** Numbers the FBoxes as they run. */
export function drawOrder({ page, boxes, surroundings }: Layout): Piece[] {
  const { order } = new Netlist(page, surroundings.definitions).executionOrder();
  return order.flatMap(({ item }, index) => {
    const rect = boxes.get(item.id)?.rect;
    const at = rect && { x: rect.x + rect.width, y: rect.y + rect.height };
    return at
      ? tag(at, String(index + 1), { fill: 'accent', stroke: 'accent', ink: 'surface' })
      : [];
  });
}
