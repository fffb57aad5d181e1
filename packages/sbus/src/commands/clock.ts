import { MalformedError, requireWithin } from '../wire/bytes';
import { type Layout, record, u8 } from '../wire/layout';
import { order, query } from './command';

/** A controller's local time. The year has two digits, and no time zone is carried. */
export interface Timestamp {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export interface Clock extends Timestamp {
  /** The ISO week of the year. */
  week: number;
  /** Monday is 1. */
  weekday: number;
}

/** What a year of two digits is counted from. */
export const CENTURY = 2000;

/** As in `2003-02-14 10:06:58`. */
export function formatTimestamp({ year, month, day, hour, minute, second }: Timestamp): string {
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${CENTURY + year}-${two(month)}-${two(day)} ${two(hour)}:${two(minute)}:${two(second)}`;
}

const DAY_MS = 86_400_000;

/** The reverse of `formatTimestamp`, with the week and the weekday that a controller wants too. */
export function clockAt(time: string): Clock {
  const date = new Date(`${time.replace(' ', 'T')}Z`);
  const weekday = date.getUTCDay() || 7;
  // A week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (4 - weekday) * DAY_MS);
  const intoYear = thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0, 1);
  return {
    week: Math.floor(intoYear / DAY_MS / 7) + 1,
    weekday,
    year: date.getUTCFullYear() - CENTURY,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

const bcd: Layout<number> = {
  write(output, value) {
    requireWithin(value, 0, 99);
    u8.write(output, Math.floor(value / 10) * 16 + (value % 10));
  },
  read(input) {
    const digits = u8.read(input).toString(16);
    if (/\D/.test(digits)) throw new MalformedError(`${digits} is not a BCD number.`);
    return Number(digits);
  },
};

const timestampFields = { year: bcd, month: bcd, day: bcd, hour: bcd, minute: bcd, second: bcd };
export const timestamp = record<Timestamp>(timestampFields);
const clock = record<Clock>({ week: bcd, weekday: bcd, ...timestampFields });

export const readClock = query([0x04], 'read its clock', clock);
export const writeClock = order([0x0c], 'set its clock', clock);
