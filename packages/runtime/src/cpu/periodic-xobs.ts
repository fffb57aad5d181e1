interface Period {
  length: number;
  due: number;
}

/** The XOBs that are called again and again, and when each is next due. */
export class PeriodicXobs {
  nextDue = Infinity;
  private readonly periods = new Map<number, Period>();

  /** A length of 0 ends the calls. Setting the same length again does not put off the next one. */
  set(xob: number, length: number, now: number): void {
    if (length === 0) this.periods.delete(xob);
    else if (this.periods.get(xob)?.length !== length) {
      this.periods.set(xob, { length, due: now + length });
    }
    this.findNextDue();
  }

  takeDue(now: number): number[] {
    const due: number[] = [];
    for (const [xob, period] of this.periods) {
      for (; period.due <= now; period.due += period.length) due.push(xob);
    }
    this.findNextDue();
    return due;
  }

  private findNextDue(): void {
    this.nextDue = Infinity;
    for (const { due } of this.periods.values()) this.nextDue = Math.min(this.nextDue, due);
  }
}
