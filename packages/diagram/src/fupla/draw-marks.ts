import { Netlist } from '@pcd/compiler/fupla';
import { endOf, type Point } from '@pcd/model/fupla';
import type { Figure, Ink, Piece } from '../figures';
import { boundsOf, grown, plus, type Rect, textWidth } from '../geometry';
import { FONT_SIZES, type Pin } from './boxes';
import { FINE, inkOf } from './draw-page';
import { handleOf } from './hits';
import type { Layout } from './layout';
import type { Selection } from './selection';

function frame(rect: Rect, stroke: Ink, gap: number): Piece {
  const around = grown(rect, gap);
  const figures: Figure[] = [{ kind: 'box', rect: around, radius: 7, stroke, weight: 1.5 }];
  return { bounds: around, figures };
}

export function ring(at: Point, stroke: Ink): Piece {
  return {
    bounds: grown(boundsOf([at]), 1),
    figures: [{ kind: 'dot', at, radius: 6, stroke, weight: 2 }],
  };
}

export function looseWire(from: Pin, to: Point, stroke: Ink = inkOf(from.types[0])): Piece {
  const x = Math.round((from.at.x + to.x) / 2);
  const points = [from.at, { x, y: from.at.y }, { x, y: to.y }, to];
  return {
    bounds: grown(boundsOf(points), 1),
    figures: [{ kind: 'line', points, stroke, weight: FINE, dashed: true }],
  };
}

/** A text in a capsule, by its centre. */
export function tag(at: Point, text: string, look: { fill: Ink; stroke: Ink; ink: Ink }): Piece {
  const width = Math.max(1.5, textWidth(text, FONT_SIZES.label) + 1);
  const rect = { x: at.x - width / 2, y: at.y - 0.7, width, height: 1.4 };
  return {
    bounds: rect,
    figures: [
      { kind: 'box', rect, radius: 8, fill: look.fill, stroke: look.stroke },
      { kind: 'text', at, text, fill: look.ink, size: FONT_SIZES.label, align: 'center' },
    ],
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

export function drawCursor(at: Point, name: string, ink: Ink): Piece[] {
  const points = [
    at,
    ...[
      { x: 1, y: 0.75 },
      { x: 0.4, y: 0.85 },
      { x: 0.1, y: 1.3 },
    ].map((step) => plus(at, step)),
  ];
  const centre = plus(at, { x: 1.2 + textWidth(name, FONT_SIZES.label) / 2, y: 2 });
  return [
    {
      bounds: boundsOf(points),
      figures: [{ kind: 'line', points, closed: true, fill: ink, stroke: 'surface' }],
    },
    tag(centre, name, { fill: ink, stroke: ink, ink: 'on-colour' }),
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
    if (!rect) return [];
    const corner = { x: rect.x + rect.width, y: rect.y };
    return [frame(rect, ink, 0), tag(corner, '!', { fill: ink, stroke: ink, ink: 'surface' })];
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
