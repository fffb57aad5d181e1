import type { RunOptions } from '@pcd/compiler/image';
import { mediumCell } from '../memory/cells';
import type { Media } from '../memory/media';
import { MILLISECOND } from '../time';

interface DelayedBit {
  cell: number;
  value: number;
  dueTick: number;
}

/** What the time base drives: the timers, and the bits that SETD and RESD have yet to write. */
export class Timers {
  nextTick: number;
  private readonly timeBase: number;
  private readonly lastCell: number;
  private readonly delayed = new Map<number, DelayedBit>();
  private ticks = 0;

  constructor(
    private readonly media: Media,
    { timeBaseMs, lastTimer }: RunOptions,
  ) {
    this.timeBase = timeBaseMs * MILLISECOND;
    this.nextTick = this.timeBase;
    this.lastCell = mediumCell('T', lastTimer);
  }

  /** Asking again for a write that is already on its way changes nothing. */
  writeLater(cell: number, value: number, delay: number): void {
    const key = 2 * cell + value;
    if (delay === 0) this.media.set(cell, value);
    else if (!this.delayed.has(key))
      this.delayed.set(key, { cell, value, dueTick: this.ticks + delay });
  }

  /** Takes all the ticks up to now at once, so that a long cycle time costs no more than a short. */
  catchUp(now: number): void {
    const ticks = Math.floor((now - this.nextTick) / this.timeBase) + 1;
    this.ticks += ticks;
    this.nextTick += ticks * this.timeBase;

    this.media.liftForces();
    const { cells } = this.media;
    for (let cell = mediumCell('T', 0); cell <= this.lastCell; cell++) {
      const count = cells[cell] ?? 0;
      if (count > 0) cells[cell] = Math.max(0, count - ticks);
    }
    if (this.delayed.size > 0) this.writeDueBits();
    this.media.reassertForces();
  }

  private writeDueBits(): void {
    const due = [...this.delayed].filter(([, { dueTick }]) => dueTick <= this.ticks);
    for (const [key, { cell, value }] of due.sort(([, a], [, b]) => a.dueTick - b.dueTick)) {
      this.media.set(cell, value);
      this.delayed.delete(key);
    }
  }
}
