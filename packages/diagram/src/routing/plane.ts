import type { Rect } from '../geometry';

interface Row {
  /** Only the plane with this mark may write to it. */
  mark: symbol;
  left: number;
  cells: Int32Array;
}

/** A number at each point of an area, 0 at first. */
export class Plane {
  private readonly mark = Symbol();
  private readonly rows: (Row | undefined)[];

  /**
   * It starts as a copy of `base`, whose area must lie within this one. A frame of a gesture writes
   * to few rows, so they are copied only then.
   */
  constructor(
    private readonly area: Rect,
    base?: Plane,
  ) {
    this.rows = Array.from({ length: area.height + 1 }, (_, down) => base?.rowAt(area.y + down));
  }

  get(x: number, y: number): number {
    const row = this.rowAt(y);
    return row?.cells[x - row.left] ?? 0;
  }

  set(x: number, y: number, value: number): void {
    this.ownCells(y)[x - this.area.x] = value;
  }

  fill({ x, y, width, height }: Rect, value: number): void {
    const start = x - this.area.x;
    for (let row = y; row <= y + height; row++) {
      this.ownCells(row).fill(value, start, start + width + 1);
    }
  }

  private rowAt(y: number): Row | undefined {
    return this.rows[y - this.area.y];
  }

  private ownCells(y: number): Int32Array {
    const row = this.rowAt(y);
    if (row?.mark === this.mark) return row.cells;
    const { area } = this;
    const cells = new Int32Array(area.width + 1);
    if (row) cells.set(row.cells, row.left - area.x);
    this.rows[y - area.y] = { mark: this.mark, left: area.x, cells };
    return cells;
  }
}
