import type { Point } from '@pcd/model/fupla';
import { isAt, segmentsOf } from '../geometry';
import { type Board, forEachStep } from './board';
import { searchPath } from './search';

/** How far to each side of the middle a wire looks for room to step up or down. */
const MOST_SIDESTEPS = 8;

/** A wire leaves an output to the right, and enters an input from the left. */
export const afterOutput = ({ x, y }: Point): Point => ({ x: x + 1, y });
export const beforeInput = ({ x, y }: Point): Point => ({ x: x - 1, y });

export interface Branch {
  to: Point;
  via?: Point[] | undefined;
}

export interface Path {
  points: Point[];
  /** Where it leaves the branches that were laid before it. */
  fork: Point | undefined;
}

/** Finds a path at right angles for each branch, and lays it on the board. */
export function routeNet(board: Board, net: number, from: Point, branches: Branch[]): Path[] {
  const taken = new Set<number>();
  const trunks: number[] = [];
  return branches.map(({ to, via }) => {
    const [start, goal] = [afterOutput(from), beforeInput(to)];
    const isTouching = from.y === to.y && to.x >= from.x && to.x - from.x <= 2;
    const inner = isTouching
      ? []
      : ((via?.length ? undefined : simplePath(board, net, start, goal, trunks)) ??
        pathThrough(board, net, [from, start], [...(via ?? []), goal]));
    const points = corners([from, ...inner, to]);
    board.lay(points, net);
    trunks.push(...points.slice(1, 2).map(({ x }) => x));
    return { points, fork: branches.length > 1 ? forkOf(board, points, taken) : undefined };
  });
}

/** A straight line, or one step up or down. */
function simplePath(
  board: Board,
  net: number,
  start: Point,
  goal: Point,
  trunks: number[],
): Point[] | undefined {
  const middle = Math.round((start.x + goal.x) / 2);
  const columns = new Set(
    start.y === goal.y ? [middle] : [...trunks, middle, goal.x - 1, start.x + 1],
  );
  for (let side = 1; side <= MOST_SIDESTEPS && start.y !== goal.y; side++) {
    columns.add(middle + side).add(middle - side);
  }
  let best: { points: Point[]; cost: number } | undefined;
  for (const x of columns) {
    if (x < start.x || x > goal.x) continue;
    const points = [start, { x, y: start.y }, { x, y: goal.y }, goal];
    const cost = board.costOf(start.y === goal.y ? [start, goal] : points, net);
    if (cost < (best?.cost ?? Infinity)) best = { points, cost };
  }
  return best?.points;
}

function pathThrough(board: Board, net: number, begun: [Point, Point], goals: Point[]): Point[] {
  const points: Point[] = [...begun];
  for (const goal of goals) {
    const [behind = goal, start = goal] = points.slice(-2);
    const found = searchPath(board, net, [behind, start, goal]);
    points.push(...(found?.slice(1) ?? [{ x: start.x, y: goal.y }, goal]));
  }
  return points;
}

/** Drops the points at which a path does not turn. */
export function corners(points: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last && isAt(last, point)) continue;
    const isInLine = (axis: 'x' | 'y'): boolean =>
      before?.[axis] === point[axis] && last?.[axis] === point[axis];
    if (isInLine('x') || isInLine('y')) kept.pop();
    kept.push(point);
  }
  return kept;
}

function forkOf(board: Board, points: Point[], taken: Set<number>): Point | undefined {
  let fork: Point | undefined;
  for (const [from, to] of segmentsOf(points)) {
    forEachStep(from, to, (x, y) => {
      if (taken.size === taken.add(board.indexOf(x, y)).size) fork = { x, y };
    });
  }
  return fork;
}
