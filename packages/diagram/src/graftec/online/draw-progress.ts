import type { Point } from '@pcd/model/fupla';
import type { Structure } from '@pcd/model/graftec';
import type { Figure, Ink, Piece } from '../../figures';
import { FONT_SIZES } from '../../fupla/boxes';
import { boundsOf, centreOf, cutToWidth, grown, plus } from '../../geometry';
import { tag } from '../../marks';
import { type ChartLayout, COLUMN, JUMP_LENGTH, type PlacedNode } from '../layout';
import type { Progress } from './running-chart';
import { durationText, joinText } from './wording';

export interface LiveChart {
  /** The chart that was built. */
  built: Structure;
  progress: Progress | undefined;
  /** The ids of the elements that differ from it. */
  changed: ReadonlySet<string>;
  isStale: boolean;
  /** The element before or in which the program stands. */
  stop: { elementId: string; isBefore: boolean } | undefined;
}

/** What lies over a chart online. A folded page shows what goes on within it. */
export function drawProgress(layout: ChartLayout, live: LiveChart): Piece[] {
  const { progress, changed, stop } = live;
  const { shownIn } = layout;
  const nodesOf = (ids: Iterable<string>): PlacedNode[] => [
    ...new Set([...ids].flatMap((id) => shownIn.get(id) ?? [])),
  ];
  const stopNode = shownIn.get(stop?.elementId ?? '');
  const inkOr = (ink: Ink): Ink => (live.isStale ? 'muted' : ink);
  const active = nodesOf(progress?.steps.map(({ step }) => step.id) ?? []);
  const pieces = [
    ...nodesOf(changed).map(notAsBuilt),
    ...active.map((node) => activeBox(node, inkOr('good'))),
  ];

  // A folded page has room for one of each.
  const marked = new Set(active);
  progress?.trail.forEach(({ step }, index) => {
    const node = shownIn.get(step.id);
    if (node && !marked.has(node)) pieces.push(...trailMark(node, index));
    if (node) marked.add(node);
  });
  const noted = new Set<PlacedNode>();
  for (const { transition, waited, holders } of progress?.waits ?? []) {
    const node = shownIn.get(transition.id);
    if (!node || noted.has(node)) continue;
    noted.add(node);
    const ink = inkOr('danger');
    if (!node.page) pieces.push(dot(centreOf(node.rect), ink));
    pieces.push(
      note(
        layout,
        node,
        [durationText(waited), holders.join(', ')].filter(Boolean).join(' · '),
        ink,
      ),
    );
  }
  for (const join of progress?.joins ?? []) {
    const node = shownIn.get(join.transition.id);
    if (node && !noted.has(node))
      pieces.push(note(layout, node, joinText(join, layout.structure, live.built), 'muted'));
    if (node) noted.add(node);
  }
  if (stop && stopNode) pieces.push(stopMark(stopNode, stop.isBefore));
  return pieces;
}

function activeBox({ rect }: PlacedNode, ink: Ink): Piece {
  return {
    bounds: grown(rect, 0.5),
    figures: [
      { kind: 'box', rect, radius: 3, fill: ink, opacity: 0.18 },
      { kind: 'box', rect, radius: 3, stroke: ink, weight: 3 },
    ],
  };
}

function notAsBuilt({ rect }: PlacedNode): Piece {
  const around = grown(rect, 0.45);
  return {
    bounds: grown(around, 0.5),
    figures: [{ kind: 'box', rect: around, radius: 6, stroke: 'warning', dashed: true }],
  };
}

function dot(at: Point, fill: Ink): Piece {
  return {
    bounds: grown({ ...at, width: 0, height: 0 }, 1),
    figures: [{ kind: 'dot', at, radius: 6.5, fill, stroke: 'surface', weight: 1.5 }],
  };
}

/** The further back, the fainter. */
function trailMark({ rect }: PlacedNode, index: number): Piece[] {
  const tint: Figure = {
    kind: 'box',
    rect,
    radius: 3,
    fill: 'accent',
    opacity: 0.15 / (index + 1),
  };
  const at = { x: rect.x + 0.25, y: rect.y };
  return [
    { bounds: rect, figures: [tint] },
    tag(at, `−${index + 1}`, { fill: 'surface', stroke: 'outline', ink: 'muted' }),
  ];
}

/** In the gap above the node's own texts. */
function note(layout: ChartLayout, { rect }: PlacedNode, whole: string, fill: Ink): Piece {
  const at = { x: rect.x + rect.width + 0.75, y: rect.y - 0.4 };
  const width = roomAt(layout, at);
  const size = FONT_SIZES.label;
  return {
    bounds: grown({ ...at, width, height: 0 }, 1),
    figures: [{ kind: 'text', at, text: cutToWidth(whole, size, width), size, fill }],
  };
}

/** How long a line of text can be before it meets the branch at its right. */
function roomAt({ nodes, lines, jumps }: ChartLayout, at: Point): number {
  let end = at.x + 2 * COLUMN;
  function keepClear(x: number, top: number, bottom: number): void {
    if (x > at.x && top - 1 < at.y && bottom + 1 > at.y) end = Math.min(end, x - 1);
  }
  for (const { rect } of nodes.values())
    keepClear(rect.x, rect.y - JUMP_LENGTH, rect.y + rect.height);
  for (const [top, bottom] of lines) keepClear(top.x, top.y, bottom.y);
  for (const jump of jumps) keepClear(jump.at.x, jump.at.y, jump.at.y + JUMP_LENGTH);
  return end - at.x;
}

/** An arrow at the left, clear of the handles. It is hollow once the element has begun to run. */
function stopMark({ rect }: PlacedNode, isBefore: boolean): Piece {
  const tip = { x: rect.x - 0.55, y: centreOf(rect).y };
  const points = [tip, ...[-0.65, 0.65].map((y) => plus(tip, { x: -1.1, y }))];
  const fill = isBefore ? 'ink' : 'surface';
  return {
    bounds: grown(boundsOf(points), 0.5),
    figures: [{ kind: 'line', points, closed: true, fill, stroke: 'ink', weight: 2 }],
  };
}
