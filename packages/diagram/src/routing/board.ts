import type { Point } from '@pcd/model/fupla';
import { type Rect, segmentsOf } from '../geometry';

/** What a step costs. Nothing is forbidden, so that even boxes that lie on each other get their wires. */
export const COST = { step: 1, shared: 0.5, crossing: 3, bend: 4, alongOther: 40, throughBox: 80 };

const BOX = -1;

/** Which points of the grid boxes and wires have taken. Nets are numbered from 1. */
export class Board {
  /** Who passes through each point horizontally, and who vertically. A corner takes both. */
  private readonly across: Int32Array;
  private readonly down: Int32Array;
  private nets = 0;

  /** `patience` is how many points a search may visit. */
  constructor(
    readonly area: Rect,
    readonly patience: number,
  ) {
    this.across = new Int32Array((area.width + 1) * (area.height + 1));
    this.down = new Int32Array(this.across.length);
  }

  indexOf(x: number, y: number): number {
    return (y - this.area.y) * (this.area.width + 1) + x - this.area.x;
  }

  newNet(): number {
    return ++this.nets;
  }

  /** Takes over all that is on a board whose area lies within this one's. */
  copy(other: Board): void {
    const { x, y, width, height } = other.area;
    for (let row = y; row <= y + height; row++) {
      const start = other.indexOf(x, row);
      this.across.set(other.across.subarray(start, start + width + 1), this.indexOf(x, row));
      this.down.set(other.down.subarray(start, start + width + 1), this.indexOf(x, row));
    }
    this.nets = other.nets;
  }

  block(rect: Rect): void {
    this.fill(rect, BOX);
  }

  clear(rect: Rect): void {
    this.fill(rect, 0);
  }

  /** Keeps all other wires off the point. */
  reserve({ x, y }: Point, net: number): void {
    const index = this.indexOf(x, y);
    this.across[index] ||= net;
    this.down[index] ||= net;
  }

  lay(points: Point[], net: number): void {
    for (const [from, to] of segmentsOf(points)) {
      const lane = from.y === to.y ? this.across : this.down;
      forEachStep(from, to, (x, y) => void (lane[this.indexOf(x, y)] ||= net));
      this.reserve(to, net);
    }
  }

  lift(points: Point[], net: number): void {
    for (const [from, to] of segmentsOf(points)) {
      forEachStep(from, to, (x, y) => {
        const index = this.indexOf(x, y);
        if (this.across[index] === net) this.across[index] = 0;
        if (this.down[index] === net) this.down[index] = 0;
      });
    }
  }

  stepCost(x: number, y: number, isAcross: boolean, net: number): number {
    const index = this.indexOf(x, y);
    const along = (isAcross ? this.across : this.down)[index];
    if (along === net) return COST.shared;
    if (along) return along === BOX ? COST.throughBox : COST.alongOther;
    const crossed = (isAcross ? this.down : this.across)[index];
    return crossed && crossed !== net ? COST.crossing : COST.step;
  }

  /** A corner on another net would look like a branch of it. */
  bendCost(x: number, y: number, net: number): number {
    const index = this.indexOf(x, y);
    const isForeign = (owner = 0): boolean => owner !== 0 && owner !== net;
    return isForeign(this.across[index]) || isForeign(this.down[index])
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

  private fill({ x, y, width, height }: Rect, owner: number): void {
    for (let row = y; row <= y + height; row++) {
      const start = this.indexOf(x, row);
      this.across.fill(owner, start, start + width + 1);
      this.down.fill(owner, start, start + width + 1);
    }
  }
}

/** Visits each point of a straight run but the first. */
export function forEachStep(from: Point, to: Point, visit: (x: number, y: number) => void): void {
  const dx = Math.sign(to.x - from.x);
  const dy = Math.sign(to.y - from.y);
  const steps = Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
  for (let step = 1; step <= steps; step++) visit(from.x + step * dx, from.y + step * dy);
}
