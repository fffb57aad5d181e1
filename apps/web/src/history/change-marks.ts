import {
  boundsOf,
  type Figure,
  frame,
  grown,
  type Ink,
  type Layout,
  type Piece,
  type Rect,
  tag,
} from '@pcd/diagram';
import type { ChartLayout } from '@pcd/diagram/graftec';
import type { Change, ChangeKind } from '@pcd/history';
import type { Point } from '@pcd/model/fupla';

export const CHANGE_INKS = {
  added: 'good',
  removed: 'danger',
  rewired: 'accent',
  parameter: 'warning',
  changed: 'warning',
  moved: 'muted',
} satisfies Record<ChangeKind, Ink>;

/** The changes of one thing on a diagram. Their numbers are those of the list beside it. */
interface Mark extends Pick<Change, 'itemId' | 'wire'> {
  ink: Ink;
  numbers: number[];
}

function marksOf(changes: Change[], placeOf: (change: Change) => string | undefined): Mark[] {
  const marks = new Map<string, Mark>();
  changes.forEach((change, index) => {
    const place = placeOf(change);
    if (place === undefined) return;
    const mark = marks.get(place) ?? { ...change, ink: CHANGE_INKS[change.kind], numbers: [] };
    marks.set(place, mark);
    mark.numbers.push(index + 1);
  });
  return [...marks.values()];
}

/** `former` is the page before. What was there, and is not now, shows dashed in its old place. */
export function drawPageChanges(layout: Layout, changes: Change[], former?: Layout): Piece[] {
  const marks = marksOf(changes, ({ itemId, wire }) => itemId ?? (wire && `>${wire}`));
  const drawn = marks.map((mark) => {
    const { itemId = '', wire = '', ink } = mark;
    const [box, was] = [layout.boxes.get(itemId)?.rect, former?.boxes.get(itemId)?.rect];
    const [route, formerRoute] = [
      layout.routes.get(wire)?.points,
      former?.routes.get(wire)?.points,
    ];
    const isGone = was && (!box || box.x !== was.x || box.y !== was.y);
    const place = box ?? was;
    const end = (route ?? formerRoute)?.at(-1);
    const at = place ? cornerOf(place) : end && { x: end.x - 1.6, y: end.y - 0.9 };
    return {
      shapes: [
        box ? frame(box, ink, 0.3) : [],
        isGone ? dashedBox(was, ink) : [],
        route ? line(route, { stroke: ink, weight: 7, opacity: 0.3 }) : [],
        formerRoute && ink !== CHANGE_INKS.moved
          ? line(formerRoute, { stroke: 'danger', weight: 1.5, dashed: true })
          : [],
      ].flat(),
      label: at ? numberAt(at, mark) : [],
    };
  });
  return [...drawn.flatMap(({ shapes }) => shapes), ...drawn.flatMap(({ label }) => label)];
}

export function drawChartChanges({ shownIn }: ChartLayout, changes: Change[]): Piece[] {
  return marksOf(changes, ({ itemId = '' }) => shownIn.get(itemId)?.id).flatMap((mark) => {
    const rect = shownIn.get(mark.itemId ?? '')?.rect;
    if (!rect) return [];
    return [frame(rect, mark.ink, 0.25), numberAt({ x: rect.x - 1.5, y: rect.y + 0.7 }, mark)];
  });
}

function cornerOf({ x, y }: Rect): Point {
  return { x: x - 1.1, y: y + 0.4 };
}

function numberAt(at: Point, { numbers, ink }: Mark): Piece {
  const text = numbers.length > 2 ? `${numbers[0]}…` : numbers.join(', ');
  return tag(at, text, { fill: ink, stroke: ink, ink: 'surface' });
}

function dashedBox(rect: Rect, stroke: Ink): Piece {
  return {
    bounds: rect,
    figures: [{ kind: 'box', rect, radius: 5, stroke, weight: 1.5, dashed: true }],
  };
}

function line(points: Point[], look: Partial<Extract<Figure, { kind: 'line' }>>): Piece {
  return { bounds: grown(boundsOf(points), 1), figures: [{ kind: 'line', points, ...look }] };
}
