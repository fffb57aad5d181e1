import { family } from './built-in';
import { bit, duration, ENABLE, integer, kept, within } from './members';
import { HIGHEST, holds, loadIf } from './pieces/basics';
import { countUp } from './pieces/timing';

export const END_OF_TRANSITION = 'graftec.end';

const TIMER = { id: 'timer', label: 'T', accepts: ['T'] };
const COUNTER = { id: 'counter', label: 'C', accepts: ['C'] };
/** 24 days. In milliseconds it still fits a register. */
const LONGEST_LOAD = 20_736_000;

export const GRAFTEC = family('graftec', 'Graftec', [
  {
    id: 'end',
    name: 'End of transition',
    caption: 'ETR',
    summary: 'Lets its transition pass while the input is 1.',
    help: 'A transition that is drawn in Fupla needs exactly one, and no other page may have any.',
    keywords: ['etr', 'condition'],
    inputs: [bit('in')],
    variables: [kept(bit('passes'))],
    code: `
      STH in
      OUT passes`,
    example: {
      about: 'The step after the transition counts its runs in R 0.',
      steps: [
        { set: { in: 0 }, expect: { 'R 0': 0 } },
        { set: { in: 1 }, expect: { 'R 0': 1 } },
      ],
    },
  },
  {
    id: 'wait',
    name: 'Wait',
    summary: 'Turns on when its transition has waited for a time.',
    help: 'It needs no timer and no step that loads one. Outside a transition it counts from a cold start.',
    keywords: ['delay', 'timeout', 'dwell'],
    inputs: [duration('time', 'TV', 'How long to wait')],
    outputs: [bit('out', 'Q')],
    variables: [kept(integer('waited'))],
    code: `
      ${countUp('waited')}
      ${holds('waited', '>=', 'time')}
      OUT out`,
    example: {
      about: 'A damper gets 3 s to open.',
      steps: [
        { set: { time: 30 }, wait: 2.8, expect: { out: 0 } },
        { wait: 0.4, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'load-timer',
    name: 'Load timer',
    summary: 'Starts a timer, for a later transition to wait for.',
    help: 'The time is rounded up to whole ticks of the time base, of which the first may be short.',
    keywords: ['start', 'ld'],
    inputs: [ENABLE, within(duration('time', 'TV', 'The time'), 0, LONGEST_LOAD)],
    operands: [TIMER],
    code: `
      MUL time, K 100, tmp1
      ADD tmp1, K __TIME_BASE__ - 1, tmp1
      DIV tmp1, K __TIME_BASE__, tmp1, tmp2
      STH enable
      ${loadIf('tmp1', 'timer')}`,
    example: {
      about: 'T 0 is loaded with 2 s, and runs down.',
      operands: { timer: 'T 0' },
      steps: [
        { set: { time: 20 }, expect: { 'T 0': 20 } },
        { set: { enable: 0 }, wait: 0.5, expect: { 'T 0': 15 } },
      ],
    },
  },
  {
    id: 'timer-ended',
    name: 'Timer has ended',
    caption: 'Timer ended',
    summary: 'Is 1 once a timer has run down.',
    help: 'Wire it to End of transition to wait for the timer that a step has loaded.',
    keywords: ['wait', 'elapsed'],
    outputs: [bit('out')],
    operands: [TIMER],
    code: `
      STL timer
      OUT out`,
    example: {
      about: 'T 0 has 1 s left.',
      operands: { timer: 'T 0' },
      il: ['$INIT', 'LD T 0', '10', '$ENDINIT'],
      steps: [
        { wait: 0.8, expect: { out: 0 } },
        { wait: 0.4, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'load-counter',
    name: 'Load counter',
    summary: 'Gives a counter the number of rounds for a repeat.',
    help: 'A negative number counts as 0.',
    keywords: ['ld', 'repeat'],
    inputs: [ENABLE, within(integer('count', 'N'), 0, HIGHEST)],
    operands: [COUNTER],
    code: `
      STH enable
      ${loadIf('count', 'counter')}`,
    example: {
      about: 'C 100 is loaded with 3.',
      operands: { counter: 'C 100' },
      steps: [{ set: { count: 3 }, expect: { 'C 100': 3 } }],
    },
  },
  {
    id: 'increment',
    name: 'Increment counter',
    caption: 'Counter +1',
    summary: 'Adds 1 to a counter each time that it runs while enabled.',
    help: 'It needs no edge, because a step runs only once. It stops at the highest count.',
    keywords: ['inc'],
    inputs: [ENABLE],
    operands: [COUNTER],
    code: `
      COPY counter, tmp2
      ${holds('tmp2', '<', HIGHEST)}
      ANH enable
      INC counter`,
    example: {
      about: 'C 100 counts two runs.',
      operands: { counter: 'C 100' },
      steps: [{ expect: { 'C 100': 1 } }, { expect: { 'C 100': 2 } }],
    },
  },
  {
    id: 'decrement',
    name: 'Decrement counter',
    caption: 'Counter -1',
    summary: 'Takes 1 from a counter each time that it runs while enabled.',
    help: 'It needs no edge, because a step runs only once. It stops at 0.',
    keywords: ['dec', 'repeat'],
    inputs: [ENABLE],
    operands: [COUNTER],
    code: `
      STH enable
      ANH counter
      DEC counter`,
    example: {
      about: 'C 100 has one round left.',
      operands: { counter: 'C 100' },
      steps: [{ set: { 'C 100': 1 }, expect: { 'C 100': 0 } }, { expect: { 'C 100': 0 } }],
    },
  },
  {
    id: 'counter-zero',
    name: 'Counter is zero',
    summary: 'Is 1 while a counter holds 0.',
    help: 'Let one transition leave the repeat on it, and leave the one to its right empty.',
    keywords: ['repeat', 'done'],
    outputs: [bit('out')],
    operands: [COUNTER],
    code: `
      STL counter
      OUT out`,
    example: {
      about: 'C 100 starts with one round left.',
      operands: { counter: 'C 100' },
      il: ['$INIT', 'LD C 100', '1', '$ENDINIT'],
      steps: [{ expect: { out: 0 } }, { set: { 'C 100': 0 }, expect: { out: 1 } }],
    },
  },
]);
