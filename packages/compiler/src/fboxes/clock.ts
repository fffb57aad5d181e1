import { family } from './built-in';
import { bit, edge, integer, kept, parameter, registers, retained } from './members';
import { between, countIf, holds } from './pieces/basics';
import { inPeriod, NOW, splitDate } from './pieces/calendar';

/** Pulses `output` when `value` is not what it was. */
function turned(value: string, before: string, output: string): string {
  return `
    ${holds(value, '<>', before)}
    ANH started
    OUT ${output}
    COPY ${value}, ${before}`;
}

export const CLOCK = family('clock', 'Clock', [
  {
    id: 'read-time',
    name: 'Read time',
    caption: 'Time',
    summary: "Gives the controller's time of day as hhmmss.",
    help: '06:30:00 is 63000. Such numbers can be compared, but to calculate with one, use Time to seconds.',
    keywords: ['clock', 'rtime'],
    outputs: [integer('time', 'HMS')],
    variables: [NOW],
    code: `
      RTIME now
      COPY now, time`,
    example: {
      about: 'The clock shows 05:59:59.',
      clock: '2026-01-05 05:59:59',
      steps: [{ expect: { time: 55959 } }, { wait: 1.1, expect: { time: 60000 } }],
    },
  },
  {
    id: 'read-date',
    name: 'Read date',
    caption: 'Date',
    summary: "Gives the controller's date, weekday and week.",
    help: 'Years are from 2000 to 2099.',
    outputs: [
      integer('year', 'Year'),
      integer('month', 'Month'),
      integer('day', 'Day'),
      integer('weekday', 'WDay', 'Monday is 1, and Sunday 7'),
      integer('week', 'Week', 'By ISO 8601'),
    ],
    variables: [NOW],
    code: `
      RTIME now
      ${splitDate('week', 'weekday', 'year', 'day')}
      ADD year, K 2000, year
      DIV day, K 100, month, day`,
    example: {
      about: 'It is Monday, 5 January 2026.',
      clock: '2026-01-05 12:00:00',
      steps: [{ expect: { year: 2026, month: 1, day: 5, weekday: 1, week: 2 } }],
    },
  },
  {
    id: 'set-time',
    name: 'Set time',
    summary: "Sets the controller's time of day at a rising edge.",
    help: 'The date stays, so do not use it close to midnight. A time that does not exist is refused, and Err is 1 until the next try.',
    keywords: ['write clock', 'synchronise', 'wtime'],
    inputs: [edge('write', 'Set'), integer('time', 'HMS', 'As hhmmss')],
    outputs: [kept(bit('error', 'Err'))],
    variables: [NOW, ...registers('minute', 'second')],
    lamp: 'error',
    code: `
      STH write
      JR L done
      SET error
      ${between(0, 'time', 235959)}
      JR L done
      DIV time, K 100, minute, second
      DIV minute, K 100, tmp1, minute
      CMP minute, K 60
      JR P done
      CMP second, K 60
      JR P done
      RES error
      RTIME now
      COPY time, now
      WTIME now
      done:`,
    example: {
      about: 'A radio clock gives a pulse at 03:00:00. There is no 03:75:00.',
      steps: [
        { set: { write: 1, time: 30000 }, expect: { error: 0 } },
        { set: { write: 0 } },
        { set: { write: 1, time: 37500 }, expect: { error: 1 } },
      ],
    },
  },
  {
    id: 'period',
    name: 'Time switch',
    summary: 'Is 1 each day from one time until another, both given as inputs.',
    help: 'If On is later than Off, the period runs over midnight. If they are equal, there is none.',
    keywords: ['daily timer'],
    inputs: [integer('on', 'On', 'As hhmmss'), integer('off', 'Off', 'As hhmmss')],
    outputs: [bit('out', 'Q')],
    variables: [NOW],
    code: `
      RTIME now
      ${inPeriod('on', 'now', 'off')}
      OUT out`,
    example: {
      about: 'The night tariff is from 22:00 to 06:00, and the clock shows 05:59:59.',
      clock: '2026-01-05 05:59:59',
      steps: [
        { set: { on: 220000, off: 60000 }, expect: { out: 1 } },
        { wait: 1.1, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'ticks',
    name: 'Calendar pulses',
    caption: 'New',
    summary: 'Gives a pulse of one call when a new minute, hour, day or month begins.',
    help: 'Setting the clock to another minute, hour, day or month gives the pulse too. A cold start gives none.',
    keywords: ['midnight'],
    outputs: [bit('minute', 'Min'), bit('hour', 'Hour'), bit('day', 'Day'), bit('month', 'Month')],
    variables: [
      NOW,
      kept(bit('started')),
      ...registers('lastMinute', 'lastHour', 'lastDay', 'lastMonth').map(kept),
    ],
    code: `
      RTIME now
      DIV now, K 100, tmp2, tmp1
      ${turned('tmp2', 'lastMinute', 'minute')}
      DIV now, K 10000, tmp2, tmp1
      ${turned('tmp2', 'lastHour', 'hour')}
      LD tmp1, 1000000
      DIV now+1, tmp1, tmp3, tmp2
      ${turned('tmp2', 'lastDay', 'day')}
      DIV tmp2, K 100, tmp2, tmp1
      ${turned('tmp2', 'lastMonth', 'month')}
      ACC H
      OUT started`,
    example: {
      about: 'A meter is read at midnight. The clock shows 23:59:59.',
      clock: '2026-01-05 23:59:59',
      steps: [
        { wait: 0.99, expect: { day: 0 } },
        { expect: { minute: 1, hour: 1, day: 1, month: 0 } },
        { expect: { day: 0 } },
      ],
    },
  },
  {
    id: 'summer-time',
    name: 'Summer time',
    summary: 'Puts the clock forward and back by the European rule.',
    help: 'It acts on the last Sundays of March and October. A change that was missed while the power was off is made up for until the end of the next month, also if someone has set the clock across it. At any other time, and at its very first call, it takes the clock to be right. Do not use it if something else changes the clock for summer time.',
    keywords: ['daylight saving', 'dst'],
    outputs: [retained(bit('summer', 'Summer'))],
    adjust: [parameter('hour', 'Hour of the change, in winter time', 2, [1, 4])],
    variables: [
      NOW,
      retained(bit('known')),
      ...registers('weekday', 'date', 'present', 'from', 'until'),
    ],
    // `from` and `until` are mmddhh. Their day is right only in their own month, where it matters.
    code: `
      RTIME now
      ${splitDate('tmp2', 'weekday', 'tmp3', 'date')}
      DIV date, K 100, tmp1, tmp2
      SUB K 31, tmp2, tmp2
      ADD tmp2, weekday, tmp2
      DIV tmp2, K 7, tmp1, tmp2
      SUB K 331, tmp2, from
      ADD from, K 700, until
      MUL from, K 100, from
      ADD from, hour, from
      MUL until, K 100, until
      ADD until, hour, until
      STH summer
      ${countIf('until')}
      DIV now, K 10000, tmp2, tmp1
      MUL date, K 100, present
      ADD present, tmp2, present
      ${inPeriod('from', 'present', 'until')}
      XOR summer
      JR L done
      STH known
      JR L turn
      STH summer
      JR H back
      ${between(301, 'date', 430)}
      JR L turn
      ADD now, K 10000, now
      JR write
      back: ${between(1001, 'date', 1130)}
      JR L turn
      SUB now, K 10000, now
      write: ${between(0, 'now', 235959)}
      JR L done
      WTIME now
      turn: ACC H
      COM summer
      done: ACC H
      OUT known`,
    example: {
      about: 'The clock shows 01:59:59 on 29 March 2026, and then 03:00:00.',
      clock: '2026-03-29 01:59:59',
      steps: [{ expect: { summer: 0 } }, { wait: 1.1, expect: { summer: 1 } }],
    },
  },
]);
