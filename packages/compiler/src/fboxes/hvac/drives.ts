import { each, family } from '../built-in';
import {
  bit,
  edge,
  flags,
  integer,
  kept,
  optional,
  parameter,
  registers,
  repeated,
  retained,
  seconds,
  stopwatch,
  within,
} from '../members';
import { between, countIf, holds, loadIf } from '../pieces/basics';
import { add } from '../pieces/saturating';
import { countDown, countUp, delayed } from '../pieces/timing';
import { ACKNOWLEDGE } from './alarms';

const HOUR = 36_000;
const hours = (id: string, label: string, initial: number): ReturnType<typeof parameter> =>
  parameter(id, label, initial, [0, 20_000], { unit: 'h' });

const DRIVE = {
  inputs: [
    bit('run', 'Run'),
    bit('feedback', 'Fb', 'From the contactor or a flow switch'),
    optional(bit('trip', 'Trip', 'From the motor protection')),
    ACKNOWLEDGE,
  ],
  outputs: [kept(bit('out', 'Q')), bit('running', 'Runs'), retained(bit('fault', 'Err'))],
  lamp: 'fault',
};
const FEEDBACK_TIME = seconds('feedbackTime', 'Time for the feedback', 100);
const SUPERVISION =
  'A trip, or a feedback that differs from the output for its time, is a fault. That stops the drive until it is acknowledged, also through a power cut. With a time of 0 the feedback is not supervised.';

/** Drives `out` from the bit, unless there is a fault. */
function supervised(wanted: string): string {
  return `
    STH acknowledge
    ANH fault
    RES fault
    ${loadIf(-1, 'differs')}
    STH ${wanted}
    ANL fault
    XOR feedback
    ${delayed('differs', 'feedbackTime')}
    JR L tripped
    ${holds('feedbackTime', '>', 0)}
    tripped: ORH trip
    SET fault
    STH ${wanted}
    ANL fault
    OUT out
    ANH feedback
    OUT running`;
}

/** Starts the unit if it is sound and more are needed. */
function startIfNeeded(row: number): string {
  return `
    ANL fault${row}
    JR L passed
    CMP K 0, needed
    JR P passed
    SET out${row}
    DEC needed
    passed:`;
}

export const DRIVES = family('hvac', 'HVAC drives', [
  {
    id: 'motor',
    name: 'Motor',
    summary: 'Switches a motor, and supervises its feedback.',
    help: SUPERVISION,
    keywords: ['fan', 'contactor', 'belt'],
    ...DRIVE,
    adjust: [FEEDBACK_TIME],
    variables: [stopwatch('differs')],
    code: supervised('run'),
    example: {
      about: 'A fan starts, and then its belt breaks.',
      steps: [
        { set: { run: 1 }, wait: 3, expect: { out: 1, running: 0 } },
        { set: { feedback: 1 }, expect: { running: 1 } },
        { set: { feedback: 0 }, wait: 10.2, expect: { out: 0, fault: 1 } },
        { set: { acknowledge: 1 }, expect: { out: 1, fault: 0 } },
      ],
    },
  },
  {
    id: 'pump',
    name: 'Pump',
    summary: 'Switches a pump with a run-on and a regular exercise, and supervises its feedback.',
    help: `A pump that has stood for long is run briefly, so that it does not seize; 0 hours turn that off. So it can start while Run is 0: only Trip holds it off. ${SUPERVISION}`,
    keywords: ['anti-seize', 'pump kick', 'overrun'],
    ...DRIVE,
    adjust: [
      FEEDBACK_TIME,
      seconds('runOn', 'Run-on', 1800),
      hours('standstill', 'Exercise after', 168),
      seconds('exercise', 'Length of the exercise', 300),
    ],
    variables: [
      stopwatch('differs'),
      stopwatch('stands'),
      kept(integer('left')),
      ...flags('wanted'),
    ],
    code: `
      ${countDown('left')}
      STH run
      ${loadIf('runOn', 'left')}
      LD tmp2, ${HOUR}
      MUL tmp2, standstill, tmp2
      ${holds('standstill', '>', 0)}
      ANL out
      ${delayed('stands', 'tmp2')}
      ${loadIf('exercise', 'left')}
      STH fault
      ${loadIf(0, 'left')}
      ${holds('left', '>', 0)}
      ORH run
      OUT wanted
      ${supervised('wanted')}`,
    example: {
      about: 'A boiler pump runs on for 20 s.',
      values: { runOn: 200 },
      steps: [
        { set: { run: 1, feedback: 1 }, expect: { out: 1, running: 1 } },
        { set: { run: 0 }, wait: 19.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0, fault: 0 } },
      ],
    },
  },
  {
    id: 'lead-lag',
    name: 'Lead and lag',
    caption: 'Lead/lag',
    summary: 'Runs as many of several pumps or boilers as are needed, and lets them take turns.',
    help: 'It starts with the leading unit and goes on in a ring, past those with a fault. The lead passes to the next sound unit after its hours of running, at Next, and when it has a fault. With 0 hours it does not pass by time. The lead and its hours outlast a power cut.',
    keywords: ['twin pump', 'duty standby', 'rotation', 'changeover'],
    stretch: { min: 2, max: 8 },
    inputs: [
      bit('run', 'Run'),
      optional(within(integer('count', 'N', 'How many are needed'), 0, 8), 1),
      optional(edge('next', 'Next')),
      repeated(optional(bit('fault', 'Err#'))),
    ],
    outputs: [
      retained(integer('lead', 'Lead', 'From 1')),
      bit('short', 'Short', 'Too few units are sound'),
      repeated(bit('out', 'Q#')),
    ],
    adjust: [hours('turn', 'Change after', 168)],
    variables: [retained(integer('led')), kept(bit('wasRunning')), ...registers('needed')],
    lamp: 'short',
    code: ({ rows }) => {
      const skipFaulty = each(
        rows,
        (row) => `
          ${holds('lead', '=', row)}
          ANH fault${row}
          ${loadIf((row % rows.length) + 1, 'lead')}`,
      );
      return `
        ${between(1, 'lead', rows.length)}
        ACC C
        ${loadIf(1, 'lead')}
        COPY lead, tmp3
        STH wasRunning
        JR L timed
        ${countUp('led')}
        timed: LD tmp2, ${HOUR}
        MUL tmp2, turn, tmp2
        ${between(1, 'tmp2', 'led')}
        ORH next
        JR L sound
        DIV lead, K ${rows.length}, tmp1, lead
        INC lead
        LD led, 0
        sound: ${each(rows, (row) => `${row === 1 ? 'STH' : 'ANH'} fault${row}`)}
        JR H choose
        ${skipFaulty}
        ${skipFaulty}
        choose: ${holds('lead', '<>', 'tmp3')}
        ${loadIf(0, 'led')}
        LD needed, 0
        STH run
        ${loadIf('count', 'needed')}
        ${holds('needed', '>', 0)}
        OUT wasRunning
        ACC L
        ${each(rows, (row) => `OUT out${row}`)}
        ${each(rows, (row) => holds('lead', '<=', row) + startIfNeeded(row))}
        ${each(rows, (row) => holds('lead', '>', row) + startIfNeeded(row))}
        ${holds('needed', '>', 0)}
        OUT short`;
    },
    example: {
      about: 'The first of twin pumps fails. The second keeps the lead after the repair.',
      steps: [
        { set: { run: 1, count: 1 }, expect: { out1: 1, out2: 0, lead: 1 } },
        { set: { fault1: 1 }, expect: { out1: 0, out2: 1, lead: 2 } },
        { set: { fault1: 0 }, expect: { out1: 0, out2: 1 } },
      ],
    },
  },
  {
    id: 'run-hours',
    name: 'Run hours',
    summary: 'Counts the hours and starts of a drive, and tells when a service is due.',
    help: 'The counts outlast a power cut, and no part of an hour is lost. Done starts the next service interval, and 0 hours mean that there is none. For a drive that is not new, write its counts to their symbols.',
    keywords: ['operating hours', 'maintenance'],
    inputs: [bit('in', 'In'), optional(edge('serviced', 'Done', 'The service has been done'))],
    outputs: [integer('hours', 'Hours'), integer('starts', 'Starts'), bit('due', 'Due')],
    adjust: [parameter('interval', 'Service interval', 0, [0, 1_000_000], { unit: 'h' })],
    variables: [
      { ...retained(integer('total', 'Run hours')), unit: 'h' },
      retained(integer('startCount', 'Starts')),
      { ...retained(integer('sinceService', 'Since the service')), unit: 'h' },
      retained(integer('tenths')),
      kept(bit('wasOn')),
      ...registers('whole'),
    ],
    lamp: 'due',
    code: `
      STH wasOn
      JR L note
      ADD tenths, elapsed, tenths
      LD whole, ${HOUR}
      DIV tenths, whole, whole, tenths
      ${add('total', 'whole', 'total')}
      ${add('sinceService', 'whole', 'sinceService')}
      note: STH in
      DYN wasOn
      ${countIf('startCount')}
      STH serviced
      ${loadIf(0, 'sinceService')}
      ${between(1, 'interval', 'sinceService')}
      OUT due
      COPY total, hours
      COPY startCount, starts`,
    example: {
      about: 'A fan has run for 2,000 hours since its filter was changed.',
      values: { interval: 2000 },
      steps: [
        {
          set: { in: 1, total: 5000, sinceService: 2000 },
          expect: { hours: 5000, starts: 1, due: 1 },
        },
        { set: { serviced: 1 }, expect: { hours: 5000, due: 0 } },
      ],
    },
  },
]);
