import { each, family } from '../built-in';
import {
  bit,
  choice,
  dayOfYear,
  ENABLE,
  kept,
  optional,
  registers,
  repeated,
  RESET,
  seconds,
  stopwatch,
  timeOfDay,
} from '../members';
import { holds, loadIf } from '../pieces/basics';
import { inPeriod, NOW, splitDate } from '../pieces/calendar';
import { heldFor } from '../pieces/timing';

const PERIOD = [repeated(timeOfDay('on', 'On #', 600)), repeated(timeOfDay('off', 'Off #', 2200))];
const NO_PERIOD = { on: 0, off: 0 };
const PERIODS =
  'Stretch it for more periods. One whose On is later than its Off runs over midnight, equal times mean none, and 00:00 to 24:00 is the whole day. It is right at once after a power cut or a change of the clock.';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const DAYS = ['Never', 'Every day', 'Monday to Friday', 'Saturday and Sunday', ...WEEKDAYS];

/** Leaves in the ACCU whether `day` is among the `DAYS` that are chosen. */
function isAmong(days: string): string {
  return `
    ${holds(days, '=', 1)}
    JR H among
    LD tmp2, 2
    ${holds('day', '>', 5)}
    ${loadIf(3, 'tmp2')}
    ${holds(days, '=', 'tmp2')}
    JR H among
    ADD day, K 3, tmp2
    ${holds(days, '=', 'tmp2')}
    among:`;
}

const START = `
  ACC L
  OUT out
  RTIME now`;

export const SCHEDULES = family('hvac', 'HVAC schedules', [
  {
    id: 'init',
    name: 'Initialisation',
    caption: 'Init',
    summary: 'Releases the parts of a plant one after another after a cold start.',
    help: 'The delay gives the sensors time, and the gaps keep the motors from starting together. Res takes all releases away, and then starts again. The other HVAC FBoxes work without it, and it does not touch their parameters.',
    keywords: ['staggered start', 'power return'],
    stretch: { min: 1, max: 16 },
    inputs: [RESET],
    outputs: [
      bit('start', 'Start', 'Is 1 for the first call'),
      repeated(kept(bit('ready', 'Rdy#'))),
    ],
    adjust: [seconds('delay', 'Delay', 100), seconds('gap', 'Gap between releases', 50)],
    variables: [stopwatch('running')],
    code: ({ rows }) => `
      ${holds('running', '<', 0)}
      ANL reset
      OUT start
      STL reset
      ${heldFor('running')}
      COPY delay, tmp2
      ${each(
        rows,
        (row) => `
          ${holds('running', '>=', 'tmp2')}
          SET ready${row}
          STH reset
          RES ready${row}
          ADD tmp2, gap, tmp2`,
      )}`,
    example: {
      about: 'The heating is released after 10 s, and the ventilation 5 s later.',
      size: 2,
      steps: [
        { expect: { start: 1, ready1: 0 } },
        { wait: 10.2, expect: { start: 0, ready1: 1, ready2: 0 } },
        { wait: 5, expect: { ready2: 1 } },
      ],
    },
  },
  {
    id: 'daily',
    name: 'Daily schedule',
    caption: 'Daily',
    summary: 'Is 1 in the same periods each day.',
    help: PERIODS,
    keywords: ['clock', 'time switch'],
    stretch: { min: 1, max: 8 },
    inputs: [ENABLE],
    outputs: [bit('out', 'Q')],
    adjust: PERIOD,
    newRow: () => NO_PERIOD,
    variables: [NOW, ...registers('time')],
    code: ({ rows }) => `
      ${START}
      DIV now, K 100, time, tmp1
      ${each(rows, (row) => `${inPeriod(`on${row}`, 'time', `off${row}`)}\nANH enable\nSET out`)}`,
    example: {
      about: 'A plant runs from 06:00 to 22:00, and the clock shows 05:59:58.',
      clock: '2026-01-05 05:59:58',
      steps: [
        { set: { enable: 1 }, expect: { out: 0 } },
        { wait: 2.1, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'weekly',
    name: 'Weekly schedule',
    caption: 'Weekly',
    summary: 'Is 1 in periods that each have their own days of the week.',
    help: `${PERIODS} A period belongs to the day on which it begins. While Hol is 1, the output is 0.`,
    keywords: ['clock', 'time switch', 'occupancy'],
    stretch: { min: 1, max: 14 },
    inputs: [ENABLE, optional(bit('holiday', 'Hol', 'From a Yearly schedule'))],
    outputs: [bit('out', 'Q')],
    adjust: [repeated(choice('days', 'Days #', DAYS, 2)), ...PERIOD],
    newRow: () => NO_PERIOD,
    variables: [NOW, ...registers('time', 'today', 'yesterday', 'day')],
    code: ({ rows }) => `
      ${START}
      DIV now, K 100, time, tmp1
      ${splitDate('tmp2', 'today', 'tmp3', 'tmp4')}
      SUB today, K 1, yesterday
      ACC Z
      ${loadIf(7, 'yesterday')}
      ${each(
        rows,
        (row) => `
          COPY today, day
          ${holds('time', '<', `on${row}`)}
          ${loadIf('yesterday', 'day')}
          ${inPeriod(`on${row}`, 'time', `off${row}`)}
          JR L next
          ${isAmong(`days${row}`)}
          SET out
          next:`,
      )}
      STL enable
      ORH holiday
      RES out`,
    example: {
      about: 'An office is open from Monday to Friday, 06:00 to 22:00. It is Friday, 21:59:58.',
      clock: '2026-01-09 21:59:58',
      steps: [
        { set: { enable: 1 }, expect: { out: 1 } },
        { wait: 2.1, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'yearly',
    name: 'Yearly schedule',
    caption: 'Yearly',
    summary: 'Is 1 on the same days each year.',
    help: 'Stretch it for more periods. The first and the last day both belong to a period, which may run over the end of the year. One with a date of 0 is not in use.',
    keywords: ['holidays', 'calendar', 'season'],
    stretch: { min: 1, max: 20 },
    inputs: [ENABLE],
    outputs: [bit('out', 'Q')],
    adjust: [
      repeated(dayOfYear('first', 'First day #', 0)),
      repeated(dayOfYear('last', 'Last day #', 0)),
    ],
    variables: [NOW, ...registers('date')],
    code: ({ rows }) => `
      ${START}
      DIV now+1, K 10000, tmp1, date
      ${each(
        rows,
        (row) => `
          MUL first${row}, last${row}, tmp1
          JR Z next
          ${inPeriod(`first${row}`, 'date', `last${row}`, '<=')}
          ANH enable
          SET out
          next:`,
      )}`,
    example: {
      about: 'A school is shut from 24 December to 2 January. It is 2 January, 23:59:58.',
      values: { first1: 1224, last1: 102 },
      clock: '2026-01-02 23:59:58',
      steps: [
        { set: { enable: 1 }, expect: { out: 1 } },
        { wait: 2.1, expect: { out: 0 } },
      ],
    },
  },
]);
