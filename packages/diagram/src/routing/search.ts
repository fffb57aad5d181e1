import type { Point } from '@pcd/model/fupla';
import FlatQueue from 'flatqueue';
import { contains } from '../geometry';
import { type Board, COST } from './board';

/** Right, down, left, up: opposite headings are two apart. */
const HEADINGS = [
  { heading: 0, x: 1, y: 0 },
  { heading: 1, x: 0, y: 1 },
  { heading: 2, x: -1, y: 0 },
  { heading: 3, x: 0, y: -1 },
];

/** Looks straight for the goal, at the price of now and then missing the very best way. */
const EAGERNESS = 1.2;

interface Visit extends Point {
  heading: number;
  cost: number;
  previous: Visit | undefined;
}

/** A* over points and headings. `behind` is the point from which the wire came to `start`. */
export function searchPath(
  board: Board,
  net: number,
  [behind, start, goal]: [Point, Point, Point],
): Point[] | undefined {
  const first = HEADINGS.findIndex(
    ({ x, y }) => x === Math.sign(start.x - behind.x) && y === Math.sign(start.y - behind.y),
  );
  const queue = new FlatQueue<Visit>();
  const best = new Map<number, number>();
  queue.push({ ...start, heading: Math.max(0, first), cost: 0, previous: undefined }, 0);

  for (let visits = 0; visits < board.patience; visits++) {
    const visit = queue.pop();
    if (!visit) break;
    if (visit.x === goal.x && visit.y === goal.y) return pathTo(visit);
    for (const step of HEADINGS) {
      const { heading } = step;
      const x = visit.x + step.x;
      const y = visit.y + step.y;
      if (Math.abs(heading - visit.heading) === 2 || !contains(board.area, { x, y })) continue;
      const bend = heading === visit.heading ? 0 : board.bendCost(visit.x, visit.y, net);
      const cost = visit.cost + bend + board.stepCost(x, y, step.y === 0, net);
      const key = board.indexOf(x, y) * HEADINGS.length + heading;
      if (cost >= (best.get(key) ?? Infinity)) continue;
      best.set(key, cost);
      const dx = Math.abs(goal.x - x);
      const dy = Math.abs(goal.y - y);
      const estimate = EAGERNESS * (dx + dy) + ((step.y === 0 ? dy : dx) > 0 ? COST.bend : 0);
      queue.push({ x, y, heading, cost, previous: visit }, cost + estimate);
    }
  }
  return undefined;
}

function pathTo(last: Visit): Point[] {
  const points: Point[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) {
    points.push({ x: visit.x, y: visit.y });
  }
  return points.reverse();
}
