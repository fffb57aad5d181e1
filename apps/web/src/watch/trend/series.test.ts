import { expect, it } from 'vitest';
import { aligned, overlaid, thinned } from './series';

it('thins a long series without losing a peak or a gap', () => {
  const times = Array.from({ length: 10_000 }, (_, index) => index);
  const values = times.map(
    (time) =>
      ({ 1234: 99, 5678: -99, 7000: null, 50: 500 })[time] ?? (time === 7000 ? null : time % 7),
  );
  const part = thinned({ times, values }, { from: 100, to: 9000 }, 10);
  expect(part.times.length).toBeLessThan(50);
  expect(part.values).toEqual(expect.arrayContaining([99, -99, null]));
  expect(part.values).not.toContain(500);
  expect(part.times).toEqual([...new Set(part.times)].sort((a, b) => a - b));
});

it('fills the gaps of one series from another', () => {
  const live = { times: [20, 40], values: [2, null] };
  const logged = { times: [10, 30, 50], values: [1, 3, null] };
  expect(overlaid(live, logged)).toEqual({
    times: [10, 20, 30, 40, 50],
    values: [1, 2, 2, 3, null],
  });
});

it('holds each value up to its gap, and to the end of the span', () => {
  const series = [
    { times: [10, 20], values: [1, null] },
    { times: [15], values: [7] },
  ];
  expect(aligned(series, { from: 0, to: 30 })).toEqual([
    [10, 15, 19, 20, 30],
    [1, 1, 1, null, null],
    [null, 7, 7, 7, 7],
  ]);
});
