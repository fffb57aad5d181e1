import type { Comment, Connector, DataType, FBox } from '@pcd/model/fupla';
import type { Figure, Ink, Piece } from '../figures';
import { boundsOf, grown, plus } from '../geometry';
import {
  type Box,
  captionOf,
  COMMENT_LINE,
  type Field,
  FONT_SIZES,
  outlineOf,
  type Pin,
  ROW,
} from './boxes';
import type { Layout, Route } from './layout';

const CORNER = 5;
export const FINE = 1.25;

export function inkOf(type: DataType | undefined): Ink {
  return type ? `wire-${type}` : 'danger';
}

const drawn = new WeakMap<Box | Route, Piece>();

function once<Part extends Box | Route>(draw: (part: Part) => Piece): (part: Part) => Piece {
  return (part) => {
    const piece = drawn.get(part) ?? draw(part);
    drawn.set(part, piece);
    return piece;
  };
}

/** The page as it is printed. */
export function drawPage({ routes, boxes }: Layout): Piece[] {
  return [...[...routes.values()].map(once(drawRoute)), ...[...boxes.values()].map(once(drawBox))];
}

function drawRoute({ points, fork, type }: Route): Piece {
  const ink = inkOf(type);
  const figures: Figure[] = [{ kind: 'line', points, stroke: ink, weight: FINE, dashed: !type }];
  if (fork) figures.push({ kind: 'dot', at: fork, radius: 3, fill: ink });
  return { figures, bounds: grown(boundsOf(points), 0.5) };
}

export function drawBox(box: Box): Piece {
  const { item } = box;
  const bounds = grown(outlineOf(box), 1);
  if (item.kind === 'comment') return { bounds, figures: commentFigures(item) };
  const body = item.kind === 'fbox' ? fboxFigures(box, item) : connectorFigures(box, item);
  return { bounds, figures: [...body, ...box.pins.flatMap(pinFigures)] };
}

function commentFigures({ at, text }: Comment): Figure[] {
  return (text || 'Comment').split('\n').map((line, index) => ({
    kind: 'text',
    text: line,
    fill: 'muted',
    size: FONT_SIZES.title,
    style: 'italic',
    at: plus(at, { x: 0, y: 1 + index * COMMENT_LINE }),
  }));
}

/** An arrow that points the way its value goes. */
function connectorFigures({ rect, symbol }: Box, { kind }: Connector): Figure[] {
  const [left, right, middle] = [rect.x, rect.x + rect.width, rect.y + 1];
  const [top, bottom] = [middle - 0.875, middle + 0.875];
  const isRead = kind === 'read';
  const [tail, tip] = isRead ? [left, right - 0.7] : [left - 0.7, right];
  const points = [
    ...[
      { x: tail, y: top },
      { x: tip, y: top },
      { x: right, y: middle },
    ],
    ...[
      { x: tip, y: bottom },
      { x: tail, y: bottom },
      { x: left, y: middle },
    ],
  ];
  const { text = '', address = '' } = symbol ?? {};
  return [
    { kind: 'line', points, closed: true, fill: 'surface', stroke: 'outline', dashed: !text },
    { kind: 'text', at: { x: left + 0.6, y: middle }, text, fill: 'ink', size: FONT_SIZES.title },
    {
      kind: 'text',
      text: address,
      fill: 'muted',
      size: FONT_SIZES.small,
      align: 'end',
      at: { x: right - (isRead ? 1 : 0.5), y: middle },
    },
  ];
}

function fboxFigures({ rect, shape, fields }: Box, item: FBox): Figure[] {
  const { x, y, width, height } = rect;
  const isUnknown = !shape || shape.type.vendor !== undefined;
  const figures: Figure[] = [
    { kind: 'box', rect, radius: CORNER, fill: 'surface' },
    { kind: 'box', rect: { x, y, width, height: ROW }, radius: CORNER, fill: 'hover' },
    { kind: 'box', rect: { x, y: y + 1, width, height: ROW - 1 }, fill: 'hover' },
    {
      kind: 'box',
      rect,
      radius: CORNER,
      stroke: isUnknown ? 'danger' : 'muted',
      dashed: isUnknown,
    },
    {
      kind: 'text',
      fill: 'ink',
      size: FONT_SIZES.title,
      align: 'center',
      style: 'bold',
      text: captionOf(item, shape),
      at: { x: x + width / 2, y: y + 1 },
    },
    ...fields.flatMap(fieldFigures),
  ];
  if (item.name) {
    const at = { x, y: y - 0.8 };
    figures.push({ kind: 'text', at, text: item.name, fill: 'muted', size: FONT_SIZES.label });
  }
  if (isUnknown) figures.push(...badgeFigures(rect, '?', 'danger'));
  else if (item.inferred && !item.inferred.checked)
    figures.push(...badgeFigures(rect, '~', 'warning'));
  if (shape?.type.lamp) figures.push(lampFigure(rect, 'outline'));
  if (shape?.adjust.length) {
    const corner = { x: x + 0.2, y: y + height - 0.2 };
    const points = [corner, plus(corner, { x: 0, y: -0.5 }), plus(corner, { x: 0.5, y: 0 })];
    figures.push({ kind: 'line', points, closed: true, fill: 'ink' });
  }
  return figures;
}

/** At the lower right corner, where no name, lamp or pin is. */
function badgeFigures({ x, y, width, height }: Box['rect'], text: string, fill: Ink): Figure[] {
  const at = { x: x + width, y: y + height };
  return [
    { kind: 'dot', at, radius: 6.5, fill },
    {
      kind: 'text',
      at,
      text,
      fill: 'surface',
      size: FONT_SIZES.label,
      align: 'center',
      style: 'bold',
    },
  ];
}

export function lampFigure({ x, y, width }: Box['rect'], fill: Ink): Figure {
  return { kind: 'dot', at: { x: x + width - 0.9, y: y + 1 }, radius: 4, fill };
}

function fieldFigures({ rect, text, label }: Field): Figure[] {
  return [
    { kind: 'box', rect, radius: 3, stroke: 'outline', dashed: !text },
    {
      kind: 'text',
      text: text || label,
      fill: text ? 'ink' : 'muted',
      size: FONT_SIZES.label,
      at: { x: rect.x + 0.4, y: rect.y + rect.height / 2 },
    },
  ];
}

function pinFigures(pin: Pin): Figure[] {
  const { at, side, member, types } = pin;
  if (!member) return [];
  const outward = (steps: number, down = 0): Pin['at'] =>
    plus(at, { x: side === 'input' ? -steps : steps, y: down });
  const figures: Figure[] = [
    { kind: 'line', points: [at, outward(0.7)], stroke: inkOf(types[0]), weight: FINE },
    ...modeFigures(pin),
  ];
  const isEdge = member.edge || pin.mode === 'rising' || pin.mode === 'falling';
  if (isEdge) {
    const points = [outward(0, -0.35), outward(-0.5), outward(0, 0.35)];
    figures.push({ kind: 'line', points, stroke: 'muted' });
  }
  if (member.label) {
    figures.push({
      kind: 'text',
      text: member.label,
      fill: 'ink',
      size: FONT_SIZES.label,
      at: outward(isEdge ? -0.8 : -0.6),
      align: side === 'input' ? 'start' : 'end',
    });
  }
  return figures;
}

/** A ring inverts. With the wedge of an edge, it makes that the falling one. */
export function modeFigures({ at, side, mode }: Pin): Figure[] {
  if (mode !== 'inverted' && mode !== 'falling') return [];
  const centre = plus(at, { x: side === 'input' ? -0.35 : 0.35, y: 0 });
  return [
    { kind: 'dot', at: centre, radius: 3.5, fill: 'surface', stroke: 'wire-bit', weight: FINE },
  ];
}
