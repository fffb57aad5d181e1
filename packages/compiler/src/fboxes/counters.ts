import { family } from './built-in';
import {
  bit,
  choice,
  duration,
  edge,
  integer,
  kept,
  measured,
  optional,
  registers,
  RESET,
  retained,
  stopwatch,
  within,
} from './members';
import { atLeast, between, countIf, HIGHEST, holds, loadIf } from './pieces/basics';
import { add } from './pieces/saturating';
import { divideCarrying } from './pieces/scaling';
import { delayed, STEP_TIME } from './pieces/timing';

const COUNT = retained(integer('count', 'Cnt'));
const OUTLASTS = 'The count outlasts a power cut.';

/** Takes 1 off if the ACCU is 1, but stops at 0. */
const COUNT_DOWN = `
  JR L counted
  ${atLeast('count', 1)}
  DEC count
  counted:`;

export const COUNTERS = family('counter', 'Counter', [
  {
    id: 'up',
    name: 'Up counter',
    caption: 'Count up',
    summary: 'Counts rising edges, and tells when a number is reached.',
    help: `It counts on beyond Max, up to the highest integer. Res holds it at 0. ${OUTLASTS}`,
    keywords: ['ctu'],
    inputs: [edge('up', 'Up'), RESET, optional(integer('max', 'Max'), HIGHEST)],
    outputs: [COUNT, bit('reached', 'Q')],
    code: `
      STH up
      ${countIf('count')}
      STH reset
      ${loadIf(0, 'count')}
      ${holds('count', '>=', 'max')}
      OUT reached`,
    example: {
      about: 'A burner is locked out at its second failed start.',
      steps: [
        { set: { up: 1, max: 2 }, expect: { count: 1, reached: 0 } },
        { set: { up: 0 } },
        { set: { up: 1 }, expect: { count: 2, reached: 1 } },
      ],
    },
  },
  {
    id: 'down',
    name: 'Down counter',
    caption: 'Count down',
    summary: 'Counts down from a number at rising edges, and tells when it is at 0.',
    help: `Load holds it at Start. It stops at 0. ${OUTLASTS}`,
    keywords: ['ctd'],
    inputs: [
      edge('down', 'Dn'),
      bit('load', 'Load'),
      within(integer('start', 'Start'), 0, HIGHEST),
    ],
    outputs: [COUNT, bit('empty', 'Q')],
    code: `
      STH down
      ${COUNT_DOWN}
      STH load
      ${loadIf('start', 'count')}
      ${holds('count', '<=', 0)}
      OUT empty`,
    example: {
      about: 'One dose is left.',
      steps: [
        { set: { load: 1, start: 1 }, expect: { count: 1, empty: 0 } },
        { set: { load: 0, down: 1 }, expect: { count: 0, empty: 1 } },
      ],
    },
  },
  {
    id: 'up-down',
    name: 'Up and down counter',
    caption: 'Up/down',
    summary: 'Counts up and down, from 0 to Max.',
    help: `Two edges in one call cancel out. Res holds it at 0. If Max is lowered below the count, that only stops it from rising. ${OUTLASTS}`,
    keywords: ['ctud'],
    inputs: [edge('up', 'Up'), edge('down', 'Dn'), RESET, optional(integer('max', 'Max'), HIGHEST)],
    outputs: [COUNT, bit('empty', '=0'), bit('full', 'Full')],
    code: `
      ${holds('count', '<', 'max')}
      ANH up
      ANL down
      ${countIf('count')}
      STH down
      ANL up
      ${COUNT_DOWN}
      STH reset
      ${loadIf(0, 'count')}
      ${holds('count', '<=', 0)}
      OUT empty
      ${holds('count', '>=', 'max')}
      OUT full`,
    example: {
      about: 'A garage has one space.',
      steps: [
        { set: { up: 1, max: 1 }, expect: { count: 1, full: 1 } },
        { set: { down: 1 }, expect: { count: 0, empty: 1, full: 0 } },
      ],
    },
  },
  {
    id: 'ring',
    name: 'Ring counter',
    caption: 'Ring',
    summary: 'Counts rising edges from 0 to one less than N, and starts again.',
    help: `Carry is 1 for the call in which it starts again, so it also divides pulses by N. ${OUTLASTS}`,
    keywords: ['modulo', 'divider', 'step'],
    inputs: [edge('up', 'Up'), RESET, within(integer('steps', 'N'), 1, HIGHEST)],
    outputs: [COUNT, bit('carry', 'Carry')],
    code: `
      STH up
      ${countIf('count')}
      ${holds('count', '>=', 'steps')}
      ANH up
      ANL reset
      OUT carry
      SUB steps, K 1, tmp2
      ${between(0, 'count', 'tmp2')}
      ACC C
      ORH reset
      ${loadIf(0, 'count')}`,
    example: {
      about: 'A button steps through two scenes.',
      steps: [
        { set: { up: 1, steps: 2 }, expect: { count: 1, carry: 0 } },
        { set: { up: 0 } },
        { set: { up: 1 }, expect: { count: 0, carry: 1 } },
      ],
    },
  },
  {
    id: 'rate',
    name: 'Pulse rate',
    caption: 'Rate',
    summary: 'Tells how many rising edges came in the last whole interval.',
    help: 'It is 0 until the first interval after a cold start has ended. A pulse and a pause must each last longer than a cycle.',
    keywords: ['frequency', 'flow'],
    inputs: [edge('in', 'In'), within(duration('time', 'TV', 'The interval'), 1, 864_000)],
    outputs: [kept(integer('rate', 'N'))],
    variables: [kept(integer('count')), stopwatch('phase')],
    code: `
      ACC H
      ${delayed('phase', 'time')}
      JR L collect
      DIV phase, time, tmp1, phase
      COPY count, rate
      LD count, 0
      collect: STH in
      ${countIf('count')}`,
    example: {
      about: 'A water meter gives one pulse in 10 s.',
      steps: [
        { set: { in: 1, time: 100 }, wait: 10.2, expect: { rate: 1 } },
        { wait: 10, expect: { rate: 0 } },
      ],
    },
  },
  {
    id: 'totaliser',
    name: 'Totaliser',
    caption: 'Total',
    summary: 'Adds up a rate over time, such as power into energy.',
    help: 'The total has the decimals of the rate, and no fraction is lost. It outlasts a power cut, and stops at the highest or lowest integer. Res holds it at 0.',
    keywords: ['integrator', 'energy', 'volume'],
    inputs: [measured('rate', 'In'), RESET],
    outputs: [retained(integer('total', 'Sum'))],
    adjust: [choice('unit', 'The rate is per', ['Hour', 'Minute', 'Second'])],
    variables: [retained(integer('carry')), ...registers('amount', 'period')],
    code: `
      LD period, 36000
      ${holds('unit', '=', 1)}
      ${loadIf(600, 'period')}
      ${holds('unit', '=', 2)}
      ${loadIf(10, 'period')}
      ${STEP_TIME}
      MUL rate, elapsed, amount
      ${divideCarrying('amount', 'period', 'carry')}
      ${add('total', 'amount', 'total')}
      STH reset
      JR L done
      LD total, 0
      LD carry, 0
      done:`,
    example: {
      about: '120.0 kW for half a minute are 1.0 kWh.',
      steps: [{ set: { rate: 1200 }, wait: 30.1, expect: { total: 10 } }],
    },
  },
]);
