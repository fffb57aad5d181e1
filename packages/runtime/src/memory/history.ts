import { type Clock, type ClockReading, readingAt } from '../clock';

export const HISTORY_LENGTH = 64;

export interface HistoryEntry {
  reason: string;
  /** The program line, where the program caused it. */
  line: number | undefined;
  /** When it last happened. */
  time: ClockReading;
  count: number;
}

interface Occurrence extends Omit<HistoryEntry, 'time'> {
  epochMs: number;
}

/** The errors that the controller has met. One that recurs is counted, not listed again. */
export class History {
  private occurrences: Occurrence[] = [];

  constructor(private readonly clock: Clock) {}

  /** The latest comes last. */
  get entries(): HistoryEntry[] {
    return this.occurrences.map(({ epochMs, ...entry }) => ({
      ...entry,
      time: readingAt(epochMs),
    }));
  }

  add(reason: string, line: number | undefined): void {
    const { occurrences } = this;
    const known = occurrences.findLastIndex((old) => old.line === line && old.reason === reason);
    const [earlier] = known < 0 ? [] : occurrences.splice(known, 1);
    occurrences.push({
      reason,
      line,
      epochMs: this.clock.epochMs,
      count: (earlier?.count ?? 0) + 1,
    });
    if (occurrences.length > HISTORY_LENGTH) occurrences.shift();
  }

  clear(): void {
    this.occurrences = [];
  }
}
