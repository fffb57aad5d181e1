import { describe, expect, it } from 'vitest';
import { rig } from './rig';

/** The output at each of these times. 5 January 2026 is a Monday. */
const at = (box, times: string[]) => times.map((time) => box.setClock(time).run().get()).join('');
const today = (times: string) => times.split(' ').map((time) => `2026-01-05 ${time}`);
const week = (time: string) => [5, 6, 7, 8, 9, 10, 11].map((day) => `2026-01-${day} ${time}`);

describe('a daily period', () => {
  const TIMES = today('00:00:00 05:59:59 06:00:00 21:59:59 22:00:00 23:59:59');

  it.each([
    [600, 2200, '001100'],
    [2200, 600, '110011'],
    [600, 600, '000000'],
    [0, 2400, '111111'],
    [2200, 0, '000011'],
    [-7, 560, '110000'],
    [2200, 9999, '000011'],
  ])('from %i to %i', (on, off, output) => {
    expect(at(rig('hvac.daily').set({ on1: on, off1: off }), TIMES)).toBe(output);
    expect(at(rig('clock.period').set({ on: on * 100, off: off * 100 }), TIMES)).toBe(output);
  });
});

describe('a weekly schedule', () => {
  it('knows each choice of days', () => {
    const box = rig('hvac.weekly');
    const weeks = [0, 1, 2, 3, 4, 8, 10].map((days1) => at(box.set({ days1 }), week('12:00')));
    expect(weeks).toEqual([
      '0000000',
      '1111111',
      '1111100',
      '0000011',
      '1000000',
      '0000100',
      '0000001',
    ]);
  });

  it('counts the hours after midnight to the day before, also from Sunday to Monday', () => {
    const box = rig('hvac.weekly', { values: { days1: 3, on1: 2200, off1: 200 } });
    expect(['23:00', '01:00', '02:00'].map((time) => at(box, week(time)))).toEqual([
      '0000011',
      '1000001',
      '0000000',
    ]);
  });

  it('joins its periods, and rests on a holiday', () => {
    const box = rig('hvac.weekly', { size: 2, values: { days1: 4, days2: 6 } });
    expect(at(box, week('12:00'))).toBe('1010000');
    expect(at(box.set({ holiday: 1 }), week('12:00'))).toBe('0000000');
  });
});

describe('a yearly schedule', () => {
  const DAYS = [
    '2027-12-23',
    '2027-12-24',
    '2027-12-31',
    '2028-01-01',
    '2028-01-02',
    '2028-02-29',
    '2028-03-01',
  ];

  it.each([
    [1224, 101, '0111000'],
    [229, 229, '0000010'],
    [101, 1231, '1111111'],
    [301, 229, '1111111'],
    [0, 1231, '0000000'],
    [1224, 0, '0000000'],
  ])('from %i to %i', (first1, last1, output) => {
    const box = rig('hvac.yearly', { values: { first1, last1 } });
    expect(
      at(
        box,
        DAYS.map((day) => `${day} 12:00`),
      ),
    ).toBe(output);
  });
});

describe('the clock', () => {
  const shown = ({ pcd: { clock } }) =>
    [clock.month, clock.day, clock.hour, clock.minute].join(' ');

  it('is read across the end of a year', () => {
    const box = rig('clock.read-date', { clock: '2026-12-31 23:59:59' });
    expect(box.run({}, 1.1).read('year month day weekday week')).toEqual([2027, 1, 1, 5, 53]);
    const ticks = rig('clock.ticks', { clock: '2026-12-31 23:59:59' });
    expect(ticks.trace(200, 'month').replaceAll('0', '')).toBe('1');
  });

  it('is read as hhmmss, across midnight', () => {
    const box = rig('clock.read-time');
    const times = today('00:00:01 06:30:00 13:05:09 23:59:59');
    expect(times.map((time) => box.setClock(time).run().get('time'))).toEqual([
      1, 63_000, 130_509, 235_959,
    ]);
    expect(box.run({}, 1.1).get('time')).toBe(0);
  });

  it('is set only to a time that exists', () => {
    const box = rig('clock.set-time', { clock: '2026-05-06 12:00' });
    const set = (time) => shown(box.run({ write: 0 }).run({ write: 1, time }));
    expect([240_000, 126_000, 120_060, -1].map(set)).toEqual(Array(4).fill('5 6 12 0'));
    expect(set(33_000)).toBe('5 6 3 30');
  });

  it.each([
    [2024, 31, 27],
    [2026, 29, 25],
    [2027, 28, 31],
    [2029, 25, 28],
  ])('goes forward and back once in %i', (year, march, october) => {
    const box = rig('clock.summer-time', { cycle: 1000 });
    const after = (time, seconds = 5) => shown(box.setClock(`${year}-${time}`).run({}, seconds));
    expect(after(`03-${march - 7} 01:59:58`)).toBe(`3 ${march - 7} 2 0`);
    expect(after(`03-${march - 1} 01:59:58`)).toBe(`3 ${march - 1} 2 0`);
    expect(after(`03-${march} 01:59:58`)).toBe(`3 ${march} 3 0`);
    expect(after(`10-${october - 1} 02:59:58`)).toBe(`10 ${october - 1} 3 0`);
    expect(after(`10-${october} 02:59:58`)).toBe(`10 ${october} 2 0`);
    expect(shown(box.coldStart().run({}, 3660))).toBe(`10 ${october} 3 1`);
  });

  it('makes up for a missed change without touching the date, and trusts its first reading', () => {
    const box = rig('clock.summer-time', { clock: '2026-03-01 12:00', cycle: 1000 }).run();
    expect(shown(box.setClock('2026-04-02 23:59:00').run({}, 30))).toBe('4 2 23 59');
    expect(shown(box.run({}, 40))).toBe('4 3 1 0');
    const fresh = rig('clock.summer-time', { clock: '2026-04-02 12:00' }).run({}, 1);
    expect([shown(fresh), fresh.get('summer')]).toEqual(['4 2 12 0', 1]);
  });
});
