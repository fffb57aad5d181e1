import type { Point } from '@pcd/model/fupla';
import { type Rect, segmentsOf } from '../geometry';
import { Plane } from './plane';

/** What a step costs. Nothing is forbidden, so that even boxes that lie on each other get their wires. */
export const COST = { step: 1, shared: 0.5, crossing: 3, bend: 4, alongOther: 40, throughBox: 80 };

const BOX = -1;

/** Which points of the grid boxes and wires have taken. Nets are numbered from 1. */
export class Board {
  /** Who passes through each point horizontally, and who vertically. A corner takes both. */
  private readonly across: Plane;
  private readonly down: Plane;
  private nets: number;

  /**
   * `patience` is how many points a search may visit. It takes over all that is on the board from
   * `before`, whose area must lie within its own.
   */
  constructor(
    readonly area: Rect,
    readonly patience: number,
    before?: Board,
  ) {
    this.across = new Plane(area, before?.across);
    this.down = new Plane(area, before?.down);
    this.nets = before?.nets ?? 0;
  }

  indexOf(x: number, y: number): number {
    return (y - this.area.y) * (this.area.width + 1) + x - this.area.x;
  }

  newNet(): number {
    return ++this.nets;
  }

  block(rect: Rect): void {
    this.fill(rect, BOX);
  }

  clear(rect: Rect): void {
    this.fill(rect, 0);
  }

  /** Keeps all other wires off the point. */
  reserve({ x, y }: Point, net: number): void {
    claim(this.across, x, y, net);
    claim(this.down, x, y, net);
  }

  lay(points: Point[], net: number): void {
    for (const [from, to] of segmentsOf(points)) {
      const lane = from.y === to.y ? this.across : this.down;
      forEachStep(from, to, (x, y) => claim(lane, x, y, net));
      this.reserve(to, net);
    }
  }

  lift(points: Point[], net: number): void {
    for (const [from, to] of segmentsOf(points)) {
      forEachStep(from, to, (x, y) => {
        if (this.across.get(x, y) === net) this.across.set(x, y, 0);
        if (this.down.get(x, y) === net) this.down.set(x, y, 0);
      });
    }
  }

  stepCost(x: number, y: number, isAcross: boolean, net: number): number {
    const along = (isAcross ? this.across : this.down).get(x, y);
    if (along === net) return COST.shared;
    if (along) return along === BOX ? COST.throughBox : COST.alongOther;
    const crossed = (isAcross ? this.down : this.across).get(x, y);
    return crossed && crossed !== net ? COST.crossing : COST.step;
  }

  /** A corner on another net would look like a branch of it. */
  bendCost(x: number, y: number, net: number): number {
    const isForeign = (owner: number): boolean => owner !== 0 && owner !== net;
    return isForeign(this.across.get(x, y)) || isForeign(this.down.get(x, y))
      ? COST.alongOther
      : COST.bend;
  }

  /** Infinite if it runs through a box or along another net. */
  costOf(points: Point[], net: number): number {
    let total = 0;
    const add = (cost: number): void => void (total += cost < COST.alongOther ? cost : Infinity);
    for (const [from, to] of segmentsOf(points)) {
      forEachStep(from, to, (x, y) => add(this.stepCost(x, y, from.y === to.y, net)));
      add(this.bendCost(to.x, to.y, net));
      if (total === Infinity) break;
    }
    return total;
  }

  private fill(rect: Rect, owner: number): void {
    this.across.fill(rect, owner);
    this.down.fill(rect, owner);
  }
}

function claim(lane: Plane, x: number, y: number, net: number): void {
  if (lane.get(x, y) === 0) lane.set(x, y, net);
}

/** Visits each point of a straight run but the first. */
export function forEachStep(from: Point, to: Point, visit: (x: number, y: number) => void): void {
  const dx = Math.sign(to.x - from.x);
  const dy = Math.sign(to.y - from.y);
  const steps = Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
  for (let step = 1; step <= steps; step++) visit(from.x + step * dx, from.y + step * dy);
}
