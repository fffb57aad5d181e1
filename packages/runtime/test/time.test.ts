import { expect, test } from 'vitest';
import { MAX_ADVANCE, VirtualPcd } from '../src';
import { cob, MS, read, runCycles, start, wait, write } from './harness';

const SECOND = 1000 * MS;

test('a cycle runs at the end of its time, and no sooner', () => {
  const pcd = start(cob('INC R 0'));
  expect(wait(pcd, 10 * MS - 1).cycles).toBe(0);
  expect(wait(pcd, 1).cycles).toBe(1);
  expect(read(wait(pcd, SECOND), 'R0')).toEqual([101]);
});

test('timers drop by one for each time base and stop at 0; counters stay', () => {
  const buildOptions = { timeBaseMs: 50, lastTimer: 9 };
  const pcd = write(start(cob('NOP'), { buildOptions }), { T0: 2, T9: 100, C10: 100 });
  expect(read(wait(pcd, 49 * MS), 'T0 T9')).toEqual([2, 100]);
  expect(read(wait(pcd, 451 * MS), 'T0 T9 C10')).toEqual([0, 90, 100]);
});

test.each([
  { past: '2^32 microseconds', seconds: 4300, cycleTime: 10 * MS },
  { past: '2^31 milliseconds', seconds: 2_147_490, cycleTime: SECOND },
  { past: '2^32 milliseconds', seconds: 4_294_970, cycleTime: 10 * SECOND },
])('a timer is right past $past', ({ seconds, cycleTime }) => {
  const pcd = start(cob('STH T 0 | OUT O 0 | SYSRD 7000 | R 0'), {}, { cycleTime });
  write(pcd, { T0: seconds * 10, T1: 2 ** 31 - 1 });
  expect(read(wait(pcd, seconds * SECOND - 1), 'T0 O0')).toEqual([1, 1]);
  const counter = (seconds * 1000) | 0;
  expect(read(wait(pcd, 1), 'T0 O0 T1 R0')).toEqual([0, 0, 2 ** 31 - 1 - seconds * 10, counter]);
  expect(pcd.cycles).toBe((seconds * SECOND) / cycleTime);
});

test('SETD and RESD write after their delay, counted from the first request', () => {
  const pcd = start(cob('STH I 0 | SETD O 1 | 3 | RESD O 1 | 5'), {}, { cycleTime: 100 * MS });
  runCycles(write(pcd, { I0: 1 }), 2);
  write(pcd, { I0: 0 });
  const states = Array.from({ length: 5 }, () => read(runCycles(pcd), 'O1')[0]);
  expect(states).toEqual([0, 1, 1, 0, 0]);
});

test('a loop that waits for a timer ends, and holds up its cycle meanwhile', () => {
  const pcd = start(cob('LD T 0 | 10 | Wait: STH T 0 | JR H Wait | INC R 0'));
  expect(wait(pcd, 990 * MS).cycles).toBe(0);
  expect(pcd.overrun).toBe(980 * MS);
  expect(read(wait(pcd, 15 * MS), 'R0')).toEqual([1]);
});

test.each([
  ['a jump', cob('JR 0')],
  ['an indirect jump', cob('LD R 0 | Here | Here: JPI 0')],
  ['a restart', cob('RCOB 0 | 3')],
  ['calls that double', `${cob('CPB 0')} PB 0 | CPB 0 | CPB 0 | EPB`],
  ['an XOB that asks for itself', `${cob('SYSWR 4017 | K 0')} XOB 17 | SYSWR 4017 | K 0 | EXOB`],
  ['long moves', cob('Again: ROTU R 0 | R 1999 | JR Again')],
  ['XOB 16', `${cob('NOP')} XOB 16 | JR 0 | EXOB`],
])('an endless loop through %s gives the host its turn', (_, il) => {
  const pcd = wait(start(il), 50 * MS);
  expect([pcd.status, pcd.cycles, pcd.overrun]).toEqual(['run', 0, 40 * MS]);
});

test('one call lets a limited time pass, and says how much', () => {
  const pcd = start(cob('NOP'));
  expect(pcd.advance(Infinity)).toBe(MAX_ADVANCE);
  expect(pcd.advance(1.9)).toBe(1);
  expect(() => pcd.advance(NaN)).toThrow(RangeError);
});

test('in stop the clock goes on, and the timers stand still', () => {
  const pcd = write(start(cob('NOP')), { T0: 50 });
  pcd.setClock({ year: 2027, month: 12, day: 31, hour: 23, minute: 59, second: 58 });
  wait(pcd, SECOND).stop();
  expect(read(wait(pcd, 2 * SECOND), 'T0')).toEqual([40]);
  expect(pcd.clock).toMatchObject({
    year: 2028,
    month: 1,
    day: 1,
    second: 1,
    week: 52,
    weekday: 6,
  });
});

test('the clock refuses a time that does not exist', () => {
  const pcd = new VirtualPcd();
  const time = { year: 2024, month: 2, day: 29, hour: 0, minute: 0, second: 0 };
  expect(pcd.setClock(time)).toBe(true);
  for (const wrong of [{ year: 2023 }, { hour: 24 }, { second: NaN }, { year: 2400 }]) {
    expect(pcd.setClock({ ...time, ...wrong })).toBe(false);
  }
  expect(pcd.clock).toMatchObject(time);
});
