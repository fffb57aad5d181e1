import type { Point } from '@pcd/model/fupla';
import { boundsOf, distance, grown, overlaps, type Rect, segmentsOf } from '../geometry';
import { outlineOf, type Pin } from './boxes';
import type { Layout, Route } from './layout';

const HEIGHT = 1.4;
/** Leaves a pin's stub and ring in sight. */
const GAP = 0.75;
const FARTHEST = 12;
/** No number reaches further from its wire, not even one of 32 binary digits. */
const REACH = 24;
const CELL = 8;

interface Obstacle {
  rect: Rect;
  /** Set for a wire: the output that it comes from. */
  net?: Pin;
}

export interface ValuePlace {
  centre: Point;
  /** Set if it stands off its wire: where a line to it starts. */
  from?: Point;
}

/** Finds room for the numbers of a page, so that none covers a box or another number. */
export class ValuePlaces {
  private readonly cells = new Map<number, Obstacle[]>();

  /** Only for outputs and wires within the area. Some room may be `taken` by numbers already. */
  constructor({ boxes, routes }: Layout, area: Rect, taken: Rect[]) {
    const near = grown(area, REACH);
    for (const rect of taken) if (overlaps(rect, near)) this.add({ rect });
    for (const box of boxes.values()) {
      if (overlaps(box.rect, near)) this.add({ rect: grown(outlineOf(box), 0.1) });
    }
    for (const { points, source } of routes.values()) {
      if (!overlaps(boundsOf(points), near)) continue;
      for (const ends of segmentsOf(points))
        this.add({ rect: grown(boundsOf(ends), 0.05), net: source });
    }
  }

  /** On a wire of the output if it can be, and best clear of other wires. Nothing if all is taken. */
  take(source: Pin, routes: Route[], width: number): ValuePlace | undefined {
    const rectAt = ({ x, y }: Point): Rect => ({
      x: x - width / 2,
      y: y - HEIGHT / 2,
      width,
      height: HEIGHT,
    });
    for (const places of [onWires, beside]) {
      for (const mayCross of [false, true]) {
        for (const place of places(source, routes, width)) {
          const rect = rectAt(place.centre);
          if (!this.isFree(rect, source, mayCross)) continue;
          this.add({ rect: grown(rect, 0.05) });
          return place;
        }
      }
    }
    return undefined;
  }

  private isFree(rect: Rect, source: Pin, mayCross: boolean): boolean {
    const blocks = ({ rect: other, net }: Obstacle): boolean =>
      !(net && (mayCross || net === source)) && overlaps(rect, other);
    return !cellsOf(rect).some((cell) => this.cells.get(cell)?.some(blocks));
  }

  private add(obstacle: Obstacle): void {
    for (const cell of cellsOf(obstacle.rect)) {
      if (!this.cells.get(cell)?.push(obstacle)) this.cells.set(cell, [obstacle]);
    }
  }
}

function cellsOf({ x, y, width, height }: Rect): number[] {
  const cells: number[] = [];
  for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) {
    for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++) {
      cells.push(row * 1024 + column);
    }
  }
  return cells;
}

/** Level stretches before upright ones, each from its middle outwards. */
function* onWires({ at }: Pin, routes: Route[], width: number): Generator<ValuePlace> {
  if (routes.length === 0) yield { centre: { x: at.x + GAP + width / 2, y: at.y } };
  for (const isLevel of [true, false]) {
    for (const [from, to] of routes.flatMap(({ points }) => segmentsOf(points))) {
      if ((from.y === to.y) !== isLevel) continue;
      const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
      const play = (distance(from, to) - (isLevel ? width : HEIGHT)) / 2;
      for (let step = 0; step <= play; step = step > 0 ? -step : 1 - step) {
        yield { centre: isLevel ? { x: x + step, y } : { x, y: y + step } };
      }
    }
  }
}

function* beside({ at }: Pin, _: Route[], width: number): Generator<ValuePlace> {
  const from = { x: at.x + GAP, y: at.y };
  for (let away = 1; away <= FARTHEST; away++) {
    for (const y of [at.y - away, at.y + away]) {
      for (const x of [from.x, at.x + 0.2 + width / 2, at.x + 1.5 - width / 2]) {
        yield { centre: { x, y }, from };
      }
    }
  }
}
