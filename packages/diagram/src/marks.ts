import type { Point } from '@pcd/model/fupla';
import type { Figure, Ink, Piece } from './figures';
import { FONT_SIZES } from './fupla/boxes';
import { boundsOf, grown, plus, type Rect, textWidth } from './geometry';

export function frame(rect: Rect, stroke: Ink, gap: number): Piece {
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

export function warningSign(rect: Rect, ink: Ink): Piece[] {
  const corner = { x: rect.x + rect.width, y: rect.y };
  return [frame(rect, ink, 0), tag(corner, '!', { fill: ink, stroke: ink, ink: 'surface' })];
}
