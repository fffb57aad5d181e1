import type { Point } from '@pcd/model/fupla';
import { isStep, type Structure } from '@pcd/model/graftec';
import type { Figure, Piece, TextFigure } from '../figures';
import { FONT_SIZES, type Surroundings } from '../fupla/boxes';
import { FINE } from '../fupla/draw-page';
import { boundsOf, centreOf, cutToWidth, grown, plus, type Rect, textWidth } from '../geometry';
import {
  type ChartLayout,
  COLUMN,
  type Jump,
  JUMP_LENGTH,
  type PlacedNode,
  type Rail,
} from './layout';
import { isBox, titleOf } from './nodes';
import { summaryOf } from './summary';

const LINE = { stroke: 'muted', weight: FINE } as const;
const NOTE = { kind: 'text', fill: 'muted', size: FONT_SIZES.label } as const;
/** From the middle of a node to that of its upper or lower line of text. */
const HALF_LINE = 0.6;

/** The chart as it is printed. */
export function drawChart(layout: ChartLayout, surroundings: Surroundings): Piece[] {
  const { structure, nodes, lines, rails, jumps } = layout;
  return [
    ...lines.map((points) => piece(boundsOf(points), [{ kind: 'line', points, ...LINE }])),
    ...rails.map(drawRail),
    ...jumps.map((jump) => drawJump(layout, jump)),
    ...[...nodes.values()].map((node) => drawNode(structure, node, surroundings)),
  ];
}

function piece(bounds: Rect, figures: Figure[]): Piece {
  return { bounds: grown(bounds, 0.5), figures };
}

function across(left: number, right: number, y: number): Point[] {
  return [left, right].map((x) => ({ x, y }));
}

function drawRail({ y, left, right, isParallel }: Rail): Piece {
  const lines = isParallel
    ? [-0.15, 0.15].map((offset) => across(left - 2, right + 2, y + offset))
    : [across(left, right, y)];
  const figures = lines.map((points): Figure => ({ kind: 'line', points, ...LINE }));
  return piece(boundsOf(lines.flat()), figures);
}

function arrowHead(tip: Point, direction: Point): Figure {
  const back = plus(tip, { x: -0.7 * direction.x, y: -0.7 * direction.y });
  const sides = [-0.4, 0.4].map((by) => plus(back, { x: by * direction.y, y: by * direction.x }));
  return { kind: 'line', points: [tip, ...sides], closed: true, fill: 'muted' };
}

function drawJump({ structure }: ChartLayout, { to, at }: Jump): Piece {
  const tip = plus(at, { x: 0, y: JUMP_LENGTH });
  const text = cutToWidth(structure.titleOf(to), NOTE.size, COLUMN - 8);
  return piece({ ...at, width: textWidth(text, NOTE.size) + 1, height: JUMP_LENGTH }, [
    { kind: 'line', points: [at, plus(tip, { x: 0, y: -0.5 })], ...LINE },
    arrowHead(tip, { x: 0, y: 1 }),
    { ...NOTE, fill: 'accent', text, at: plus(tip, { x: 1, y: -0.5 }) },
  ]);
}

/** Only what comes into sight is worded and measured. */
function drawNode(structure: Structure, node: PlacedNode, surroundings: Surroundings): Piece {
  const { cell } = node;
  let figures: Figure[] | undefined;
  return {
    bounds: boundsOf([grown(cell, 0.5), { x: cell.x, y: cell.y - JUMP_LENGTH - 0.5 }]),
    get figures(): Figure[] {
      return (figures ??= [
        ...(isBox(node) ? boxFigures(structure, node) : barFigures(node)),
        ...textsBeside(structure, node, surroundings),
        ...arrivalFigures(structure, node),
      ]);
    },
  };
}

function boxFigures(structure: Structure, node: PlacedNode): Figure[] {
  const { rect, page, first } = node;
  const box = (around: Rect, fill: 'surface' | 'hover'): Figure => {
    return { kind: 'box', rect: around, radius: 3, fill, ...LINE };
  };
  const frames = page
    ? [box({ ...rect, ...plus(rect, { x: 0.3, y: -0.3 }) }, 'surface'), box(rect, 'hover')]
    : [box(rect, 'surface')];
  if (!page && first.kind === 'initial') frames.push(box(grown(rect, -0.25), 'surface'));
  const look = page || first.name ? ({ fill: 'ink', style: 'bold' } as const) : {};
  return [
    ...frames,
    ...fitted(titleOf(structure, node), rect).map((text) => ({ ...text, ...look })),
  ];
}

/** On one line if it can be, and else smaller on two. */
function fitted(title: string, rect: Rect): TextFigure[] {
  const line = { ...NOTE, align: 'center', at: centreOf(rect) } as const;
  const room = rect.width - 1;
  if (textWidth(title, FONT_SIZES.title) <= room) {
    return [{ ...line, text: title, size: FONT_SIZES.title }];
  }
  const size = FONT_SIZES.small;
  if (textWidth(title, size) <= room) return [{ ...line, text: title, size }];
  const most = cutToWidth(title, size, room).slice(0, -1);
  const upper = /^.{4,}[._ ]/.exec(most)?.[0] ?? most;
  return [upper, cutToWidth(title.slice(upper.length), size, room)].map((text, index) => {
    return { ...line, text, size, at: plus(line.at, { x: 0, y: index - 0.5 }) };
  });
}

function barFigures({ rect }: PlacedNode): Figure[] {
  const { x, y } = centreOf(rect);
  const through = [rect.y, rect.y + rect.height].map((end) => ({ x, y: end }));
  return [
    { kind: 'line', points: through, ...LINE },
    { kind: 'line', points: across(x - 1.25, x + 1.25, y), stroke: 'ink', weight: 3.5 },
  ];
}

/** The code, and above it what else is known. */
function textsBeside(structure: Structure, node: PlacedNode, surroundings: Surroundings): Figure[] {
  const { rect, cell, page, first, members } = node;
  const x = rect.x + rect.width + 0.75;
  const { name, number, comment = '' } = first;
  const about = page
    ? [`${members.filter(isStep).length} steps`]
    : [
        !isBox(node) && structure.titleOf(first),
        name && number !== undefined && `${isStep(first) ? 'ST' : 'TR'} ${number}`,
        comment.split('\n')[0],
      ];
  const lines = [
    { text: about.filter(Boolean).join(' · '), fill: 'muted' } as const,
    { text: page ? '' : summaryOf(first, surroundings), fill: 'ink' } as const,
  ].filter(({ text }) => text);
  return lines.map(({ text, fill }, index) => ({
    ...NOTE,
    fill,
    text: cutToWidth(text, NOTE.size, cell.x + cell.width - x),
    at: { x, y: centreOf(rect).y + (2 * index + 1 - lines.length) * HALF_LINE },
  }));
}

function arrivalFigures(structure: Structure, { rect, arrivals }: PlacedNode): Figure[] {
  if (arrivals.length === 0) return [];
  const tip = { x: centreOf(rect).x, y: rect.y - 1 };
  const names = arrivals.map((element) => structure.titleOf(element)).join(', ');
  const text = cutToWidth(`from ${names}`, NOTE.size, COLUMN - 9);
  return [
    { kind: 'line', points: across(tip.x + 0.5, tip.x + 1.75, tip.y), ...LINE },
    arrowHead(tip, { x: -1, y: 0 }),
    { ...NOTE, text, at: plus(tip, { x: 2.25, y: 0 }) },
  ];
}
