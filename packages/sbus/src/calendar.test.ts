import { expect, it } from 'vitest';
import { clockAt, formatTimestamp, localTimeOf } from './calendar';

it.each([
  ['2003-02-14 10:06:58', 7, 5],
  ['2021-01-03 23:59:59', 53, 7],
  ['2024-02-29 00:00:00', 9, 4],
  ['2024-12-30 12:00:00', 1, 1],
  ['2026-12-21 13:45:59', 52, 1],
])('%s is in week %i, on day %i', (text, week, weekday) => {
  const localTime = Date.parse(`${text}Z`);
  const clock = clockAt(localTime);
  expect(clock).toMatchObject({ week, weekday });
  expect(formatTimestamp(clock)).toBe(text);
  expect(localTimeOf(clock)).toBe(localTime);
});

it.each([{ day: 29 }, { month: 13 }, { hour: 24 }, { second: 60 }, { weekday: 8 }, { week: 54 }])(
  'knows no time in February 2003 with %o',
  (change) => {
    expect(localTimeOf({ ...clockAt(Date.UTC(2003, 1, 14)), ...change })).toBeUndefined();
  },
);
