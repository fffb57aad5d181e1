import type { Clock } from '../clock';
import { LINES_PER_MICROSECOND, MILLISECOND } from '../time';
import type { Timers } from './timers';

const MAX_SPARE_LINES = 100 * MILLISECOND * LINES_PER_MICROSECOND;

/**
 * The program's time since its cold start. Work is paid for first from the time that the CPU has
 * stood idle, so an ordinary cycle happens in an instant. Only beyond that does work take time,
 * which lets a wait loop end, and bounds the work in any stretch of time.
 */
export class Timeline {
  now = 0;
  private spareLines = MAX_SPARE_LINES;

  constructor(
    private readonly clock: Clock,
    private readonly timers: Timers,
  ) {}

  /** How much work can be done before this time is reached. */
  linesUntil(time: number): number {
    return this.spareLines + (time - this.now) * LINES_PER_MICROSECOND;
  }

  idleUntil(time: number): void {
    if (time <= this.now) return;
    this.spareLines = Math.min(MAX_SPARE_LINES, this.linesUntil(time));
    this.pass(time - this.now);
  }

  work(lines: number): void {
    const beyond = lines - this.spareLines;
    this.spareLines = Math.max(0, -beyond);
    if (beyond > 0) this.pass(beyond / LINES_PER_MICROSECOND);
  }

  private pass(microseconds: number): void {
    this.now += microseconds;
    this.clock.pass(microseconds);
    if (this.now >= this.timers.nextTick) this.timers.catchUp(this.now);
  }
}
