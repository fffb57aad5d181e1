import type { Clock, Timestamp } from './commands/clock';

// A local time here is in milliseconds from 1970-01-01 00:00 on the controller's own clock.
// Date's UTC functions do that arithmetic free of the host's time zone.

const DAY_MS = 24 * 60 * 60 * 1000;
const CENTURY = 2000;

export function clockAt(localTime: number): Clock {
  const date = new Date(localTime);
  const weekday = date.getUTCDay() || 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(localTime + (4 - weekday) * DAY_MS);
  const sinceNewYear = thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0, 1);
  return {
    week: Math.floor(sinceNewYear / (7 * DAY_MS)) + 1,
    weekday,
    year: date.getUTCFullYear() % 100,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** Gives nothing for a time that does not exist, such as 30 February or a 54th week. */
export function localTimeOf(clock: Clock): number | undefined {
  const { week, weekday, year, month, day, hour, minute, second } = clock;
  const localTime = Date.UTC(CENTURY + year, month - 1, day, hour, minute, second);
  const exists = formatTimestamp(clockAt(localTime)) === formatTimestamp(clock);
  return exists && week >= 1 && week <= 53 && weekday >= 1 && weekday <= 7 ? localTime : undefined;
}

/** As in `2003-02-14 10:06:58`. */
export function formatTimestamp({ year, month, day, hour, minute, second }: Timestamp): string {
  const two = (value: number): string => String(value).padStart(2, '0');
  return `${CENTURY + year}-${two(month)}-${two(day)} ${two(hour)}:${two(minute)}:${two(second)}`;
}
