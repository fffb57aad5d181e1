// How numbers, durations and dates may be typed. Each message goes on from the quoted value.
import { z } from 'zod';
import { type DateTime, FIRST_YEAR, isValidDateTime, LAST_YEAR } from '../clock';
import { MILLISECOND, SECOND } from '../time';

const UNITS = new Map([
  ['d', 86_400 * SECOND],
  ['h', 3600 * SECOND],
  ['min', 60 * SECOND],
  ['s', SECOND],
  ['ms', MILLISECOND],
]);
const STATES = new Map(Object.entries({ true: 1, on: 1, false: 0, off: 0 }));
const DURATION_PART = /(\d+(?:\.\d+)?|\.\d+) ?(ms|min|s|h|d) ?/g;
const TIME_OF_DAY = String.raw`(?:[ t]+(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d))?)?`;
const DATES = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
].map((date) => new RegExp(`^${date}${TIME_OF_DAY}$`));

function spelled<Value>(
  parse: (text: string) => Value | undefined,
  complaint: string,
): z.ZodType<Value, string> {
  return z
    .string()
    .max(100, complaint)
    .transform((text, context) => {
      const value = parse(text.toLowerCase().replace('\u2212', '-'));
      if (value === undefined) context.addIssue(complaint);
      return value ?? z.NEVER;
    });
}

export const integerSchema = spelled(
  parseInteger,
  'is not a whole number. For a float, write { float: 21.5 }.',
);

export const countSchema = spelled(
  (text) => (/^\+?\d+$/.test(text) ? Number(text) : undefined),
  'is not a count. Give a whole number, such as 3.',
);

export const decimalSchema = spelled(
  (text) => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/.test(text) ? Number(text) : undefined),
  'is not a number. Write it like 21.5 or 1.5e3, with a point.',
);

/** In microseconds. */
export const durationSchema = spelled(
  parseDuration,
  'is not a time. Write it like 30.2s or 1h 30min, with a point and a unit: ms, s, min, h or d.',
);

export const dateTimeSchema = spelled(
  parseDateTime,
  'is not a local time. Write it like 2026-01-05 05:59:00, with the year first and no time zone.',
).refine(isValidDateTime, `is not a time that exists between ${FIRST_YEAR} and ${LAST_YEAR}.`);

export function formatDuration(microseconds: number): string {
  if (microseconds > 0 && microseconds < SECOND) return `${microseconds / MILLISECOND} ms`;
  return `${microseconds / SECOND} s`;
}

function parseInteger(text: string): number | undefined {
  if (/^[-+]?\d+(\.0)?$/.test(text)) return Number(text) || 0;
  const [, hex] = /^0x([\da-f]+)$/.exec(text) ?? /^(\d[\da-f]*)h$/.exec(text) ?? [];
  if (hex) return bitPattern(parseInt(hex, 16));
  const [, binary] = /^0b([01]+)$/.exec(text) ?? /^([01]+)[qy]$/.exec(text) ?? [];
  return binary ? bitPattern(parseInt(binary, 2)) : STATES.get(text);
}

/** 0FFFFFFFFH is -1, as in IL. A wider value is kept, to be refused as out of range. */
function bitPattern(value: number): number {
  return value < 2 ** 32 ? value | 0 : value;
}

function parseDuration(text: string): number | undefined {
  const parts = text.replace(/^t#/, '');
  if (!parts || parts.replace(DURATION_PART, '')) return undefined;
  let total = 0;
  for (const [, amount, unit = ''] of parts.matchAll(DURATION_PART)) {
    total += Number(amount) * (UNITS.get(unit) ?? 0);
  }
  return Math.round(total);
}

function parseDateTime(text: string): DateTime | undefined {
  const fields = DATES.map((date) => date.exec(text)?.groups).find(Boolean);
  if (!fields) return undefined;
  const field = (name: keyof DateTime): number => Number(fields[name] ?? 0);
  return {
    year: field('year'),
    month: field('month'),
    day: field('day'),
    hour: field('hour'),
    minute: field('minute'),
    second: field('second'),
  };
}
