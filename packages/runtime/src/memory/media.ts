import { formatAddress, isBitMedium, LAST_ADDRESS, MEDIA, type Medium } from '@pcd/model';
import { CELL_COUNT, fitted, LOWEST_CONSTANT, MEDIA_CELLS, mediumCell, regionOf } from './cells';

const CONSTANTS = new Int32Array(CELL_COUNT - MEDIA_CELLS).map((_, nth) => LOWEST_CONSTANT + nth);

export function valueRange(medium: Medium): [lowest: number, highest: number] {
  if (isBitMedium(medium)) return [0, 1];
  return [medium === 'R' ? -(2 ** 31) : 0, 2 ** 31 - 1];
}

export function checkValue(medium: Medium, value: number): void {
  const [lowest, highest] = valueRange(medium);
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new RangeError(
    `${medium} holds a whole number from ${lowest} to ${highest}, not ${value}.`,
  );
}

interface Force {
  value: number;
  /** What the cell held when it was forced. */
  readonly before: number;
  /** What it would hold without the force. */
  beneath: number;
}

/** Inputs, outputs, flags, timers, counters and registers. */
export class Media {
  readonly cells = new Int32Array(CELL_COUNT);
  /** The last cell of each region that this controller has. */
  readonly lastCells = new Int32Array(regionOf(CELL_COUNT)).fill(CELL_COUNT - 1);
  /** By cell. */
  readonly forced = new Map<number, Force>();
  private areForcesLifted = false;
  private last = LAST_ADDRESS;

  constructor() {
    this.cells.set(CONSTANTS, MEDIA_CELLS);
    this.limitTo(LAST_ADDRESS);
  }

  limitTo(last: Record<Medium, number>): void {
    this.last = last;
    for (const medium of MEDIA) {
      const cell = mediumCell(medium, last[medium]);
      this.lastCells[regionOf(cell)] = cell;
    }
  }

  has(medium: Medium, number: number): boolean {
    return Number.isInteger(number) && number >= 0 && number <= this.last[medium];
  }

  /** Throws a `RangeError` for an address that this controller lacks. */
  cellAt(medium: Medium, number: number): number {
    if (this.has(medium, number)) return mediumCell(medium, number);
    const address = formatAddress({ medium, number });
    throw new RangeError(`There is no ${address}: the last is ${medium} ${this.last[medium]}.`);
  }

  /** The last cell of the medium in which a cell lies. */
  lastCellOf(cell: number): number {
    return this.lastCells[regionOf(cell)] ?? 0;
  }

  holdsRun(first: number, count: number): boolean {
    return first + count - 1 <= this.lastCellOf(first);
  }

  get(cell: number): number {
    return this.cells[cell] ?? 0;
  }

  set(cell: number, value: number): void {
    this.cells[cell] = fitted(cell, value);
  }

  clear(medium: Medium, count: number): void {
    this.cells.fill(0, mediumCell(medium, 0), mediumCell(medium, count));
  }

  wipe(): void {
    this.cells.fill(0, 0, MEDIA_CELLS);
    this.forced.clear();
  }

  force(cell: number, value: number): void {
    const before = this.get(cell);
    this.forced.set(cell, { before, beneath: before, ...this.forced.get(cell), value });
    this.cells[cell] = value;
  }

  /** For a step that only writes. Otherwise a write of the very value that is forced goes unnoticed. */
  liftForces(): void {
    if (this.forced.size === 0) return;
    this.reassertForces();
    for (const [cell, { beneath }] of this.forced) this.cells[cell] = beneath;
    this.areForcesLifted = true;
  }

  reassertForces(): void {
    if (this.forced.size === 0) return;
    for (const [cell, force] of this.forced) {
      const found = this.get(cell);
      if (this.areForcesLifted || found !== force.value) force.beneath = found;
      this.cells[cell] = force.value;
    }
    this.areForcesLifted = false;
  }
}
