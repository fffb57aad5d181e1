import { MILLISECOND } from './time';

/** The controller's local time. It knows no time zone and no summer time. */
export interface DateTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export interface ClockReading extends DateTime {
  /** Monday is 1. */
  weekday: number;
  /** The ISO week of the year. */
  week: number;
}

export const FIRST_YEAR = 1970;
export const LAST_YEAR = 2099;

/** A Monday in week 1. */
const UNSET: DateTime = { year: 2024, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
const FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
const DAY_MS = 86_400_000;

export function isValidDateTime(time: DateTime): boolean {
  const reading = readingAt(toEpochMs(time));
  const exists = FIELDS.every((field) => reading[field] === time[field]);
  return exists && time.year >= FIRST_YEAR && time.year <= LAST_YEAR;
}

/** The real-time clock, which runs whether or not the program does. */
export class Clock {
  private setToMs = toEpochMs(UNSET);
  private sinceSet = 0;

  pass(microseconds: number): void {
    this.sinceSet += microseconds;
  }

  /** The local time, counted as if it were UTC. */
  get epochMs(): number {
    return this.setToMs + Math.floor(this.sinceSet / MILLISECOND);
  }

  read(): ClockReading {
    return readingAt(this.epochMs);
  }

  /** Tells whether the time exists. If not, the clock is left as it was. */
  set(time: DateTime): boolean {
    if (!isValidDateTime(time)) return false;
    this.setToMs = toEpochMs(time);
    this.sinceSet = 0;
    return true;
  }
}

function toEpochMs({ year, month, day, hour, minute, second }: DateTime): number {
  return Date.UTC(year, month - 1, day, hour, minute, second);
}

export function readingAt(epochMs: number): ClockReading {
  const date = new Date(epochMs);
  const weekday = date.getUTCDay() || 7;
  // A week belongs to the year of its Thursday.
  const thursday = new Date(epochMs + (4 - weekday) * DAY_MS);
  const daysIntoYear = (thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0)) / DAY_MS;
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday,
    week: Math.floor(daysIntoYear / 7) + 1,
  };
}
