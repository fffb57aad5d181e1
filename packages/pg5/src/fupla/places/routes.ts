import { boundsOf, type Rect, segmentsOf } from '@pcd/diagram';
import { PAGE_SIZE, type Point } from '@pcd/model/fupla';
import { type Drawing, grouped, keyOfPoint, type Stroke } from '../drawing';
import { type Piece, placeOf, rectOf, type Tie, wasStraight } from './pieces';

/** The router finds a smaller step as well as anyone, and follows when its ends are moved. */
const LEAST_RISE = 6;
const MOST_CORNERS = 6;
/** Beyond what PG5 has room for on a page, the router lays all wires. */
const MOST_WIRES = 500;
const MOST_STROKES = 2000;

interface Run {
  net: string;
  rect: Rect;
}

/** Lays a wire through its drawn corners where the engineer chose its way, and that is still free. */
export function keepDrawnRoutes(drawing: Drawing, pieces: Piece[], ties: Tie[]): void {
  const bent = ties.filter(
    (tie) => !wasStraight(tie) && placeOf(tie.source).y !== placeOf(tie.sink).y,
  );
  if (
    bent.length === 0 ||
    ties.length > MOST_WIRES ||
    drawing.across.length + drawing.down.length > MOST_STROKES
  )
    return;
  const lanes = {
    across: grouped(drawing.across, ({ lane }) => lane),
    down: grouped(drawing.down, ({ lane }) => lane),
  };
  const boxes = pieces.map(rectOf);
  const runs = fixedRuns(pieces, ties);
  for (const tie of bent) {
    const { source, sink, link } = tie;
    const corners = trace(source.drawnAt, sink.drawnAt, lanes);
    const [from, to] = [placeOf(source), placeOf(sink)];
    const isSmall = corners?.length === 2 && Math.abs(from.y - to.y) < LEAST_RISE;
    if (!corners?.length || isSmall) continue;
    const via = moved(corners, tie);
    const own = segmentsOf([{ ...from, x: from.x + 1 }, ...via, { ...to, x: to.x - 1 }]).map(
      boundsOf,
    );
    const net = link.wire.from;
    const isFree = (rect: Rect): boolean =>
      !boxes.some((box) => touches(box, rect)) &&
      !runs.some((run) => run.net !== net && clashes(run.rect, rect));
    const keepsShape =
      headingsOf([from, ...via, to]) === headingsOf([source.drawnAt, ...corners, sink.drawnAt]);
    const isOnPage = via.every(({ x, y }) => Math.min(x, y) >= 0 && Math.max(x, y) <= PAGE_SIZE);
    if (!keepsShape || !isOnPage || !own.every(isFree)) continue;
    link.wire.via = via;
    runs.push(...own.map((rect) => ({ net, rect })));
  }
}

/** What is taken in any case: the way of each straight wire, and the step before each pin. */
function fixedRuns(pieces: Piece[], ties: Tie[]): Run[] {
  const nets = new Map(ties.map(({ link: { wire } }) => [wire.to, wire.from]));
  const steps = pieces.flatMap(({ at, pins }) =>
    pins.map(({ end, side, at: { x, y } }) => ({
      net: nets.get(end) ?? end,
      rect: { x: at.x + x - Number(side === 'input'), y: at.y + y, width: 1, height: 0 },
    })),
  );
  const straight = ties.flatMap(({ source, sink, link }) => {
    const rect = boundsOf([placeOf(source), placeOf(sink)]);
    return rect.height === 0 ? { net: link.wire.from, rect } : [];
  });
  return [...steps, ...straight];
}

/** Follows the drawn lines. Where two only cross, neither ends, and there is no way round the corner. */
function trace(
  from: Point,
  to: Point,
  lanes: Record<'across' | 'down', Map<number, Stroke[]>>,
): Point[] | undefined {
  const strokeAt = ({ x, y }: Point, isAcross: boolean): Stroke | undefined => {
    const [strokes, along] = isAcross ? [lanes.across.get(y), x] : [lanes.down.get(x), y];
    return strokes?.find((stroke) => stroke.from <= along && along <= stroke.to);
  };
  const seen = new Set<Stroke>();
  const queue: Point[][] = [[from]];
  for (const path of queue) {
    const start = path.at(-1) ?? from;
    const isAcross = path.length % 2 === 1;
    const stroke = strokeAt(start, isAcross);
    if (!stroke || seen.has(stroke) || path.length > MOST_CORNERS + 1) continue;
    seen.add(stroke);
    if (stroke === strokeAt(to, true)) return path.slice(1);
    for (let along = stroke.from; along <= stroke.to; along++) {
      const point = isAcross ? { x: along, y: start.y } : { x: start.x, y: along };
      const other = strokeAt(point, !isAcross);
      const meets =
        other &&
        ([stroke.from, stroke.to].includes(along) || [other.from, other.to].includes(stroke.lane));
      if (meets && keyOfPoint(point) !== keyOfPoint(start)) queue.push([...path, point]);
    }
  }
  return undefined;
}

/** Each corner keeps its distance from the end of the wire that it was nearer to. */
function moved(corners: Point[], { source, sink }: Tie): Point[] {
  const [from, to] = [placeOf(source), placeOf(sink)];
  const along = (axis: 'x' | 'y', place: number): number => {
    const [afterSource, afterSink] = [place - source.drawnAt[axis], place - sink.drawnAt[axis]];
    return Math.abs(afterSource) < Math.abs(afterSink)
      ? from[axis] + afterSource
      : to[axis] + afterSink;
  };
  return corners.map(({ x, y }) => ({ x: along('x', x), y: along('y', y) }));
}

function headingsOf(points: Point[]): string {
  return segmentsOf(points)
    .map(([from, to]) => [Math.sign(to.x - from.x), Math.sign(to.y - from.y)])
    .join();
}

function touches(a: Rect, b: Rect): boolean {
  return (
    a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height
  );
}

/** Two runs may only cross. One that lies on the other, or ends on it, would look joined to it. */
function clashes(a: Rect, b: Rect): boolean {
  const crosses = (across: Rect, down: Rect): boolean =>
    across.x < down.x &&
    down.x + down.width < across.x + across.width &&
    down.y < across.y &&
    across.y + across.height < down.y + down.height;
  return touches(a, b) && !crosses(a, b) && !crosses(b, a);
}
