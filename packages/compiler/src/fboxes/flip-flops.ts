import { shifted } from './any-type';
import { each, family } from './built-in';
import { bit, duration, edge, kept, optional, repeated, stopwatch } from './members';
import { loadIf } from './pieces/basics';
import { delayed } from './pieces/timing';

const STARTS_OFF = 'It starts at 0 after a cold start.';
const OUTPUTS = [kept(bit('out', 'Q'))];
const SET = 'STH set\nSET out\n';
const RESET = 'STH reset\nRES out\n';

export const FLIP_FLOPS = family('flip-flop', 'Flip-flop', [
  {
    id: 'toggle',
    name: 'Toggle',
    summary: 'Changes its output at each rising edge.',
    help: STARTS_OFF,
    inputs: [edge('in', 'In')],
    outputs: OUTPUTS,
    code: `
      STH in
      COM out`,
    example: {
      about: 'One button turns a light on and off.',
      steps: [
        { set: { in: 1 }, expect: { out: 1 } },
        { set: { in: 0 }, expect: { out: 1 } },
        { set: { in: 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'set-reset',
    name: 'Set and reset',
    caption: 'SR',
    summary: 'Is turned on by S and off by R. If both are 1, R wins.',
    help: `${STARTS_OFF} To have an input act only as it rises, make it an edge input.`,
    keywords: ['latch', 'memory', 'reset dominant'],
    inputs: [bit('set', 'S'), bit('reset', 'R')],
    outputs: OUTPUTS,
    code: `${SET}${RESET}`,
    example: {
      about: 'Start and stop buttons.',
      steps: [
        { set: { set: 1 }, expect: { out: 1 } },
        { set: { set: 0 }, expect: { out: 1 } },
        { set: { set: 1, reset: 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'reset-set',
    name: 'Reset and set',
    caption: 'RS',
    summary: 'Is turned off by R and on by S. If both are 1, S wins.',
    help: `${STARTS_OFF} It suits a fault that cannot be cleared while its cause is there.`,
    keywords: ['latch', 'memory', 'set dominant'],
    inputs: [bit('reset', 'R'), bit('set', 'S')],
    outputs: OUTPUTS,
    code: `${RESET}${SET}`,
    example: {
      about: 'A fault is remembered.',
      steps: [
        { set: { set: 1, reset: 1 }, expect: { out: 1 } },
        { set: { set: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'data',
    name: 'D flip-flop',
    caption: 'D',
    summary: 'Takes the state of D at each rising edge of Clk.',
    help: STARTS_OFF,
    inputs: [bit('in', 'D'), edge('clock', 'Clk')],
    outputs: OUTPUTS,
    code: `
      STH clock
      ANH in
      ORL clock
      ANH out
      OUT out`,
    example: {
      about: 'A selector switch counts only at the moment of the start.',
      steps: [
        { set: { in: 1, clock: 1 }, expect: { out: 1 } },
        { set: { in: 0 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'jk',
    name: 'JK flip-flop',
    caption: 'JK',
    summary: 'At each rising edge of Clk, J turns it on, K off, and both together over.',
    help: STARTS_OFF,
    inputs: [bit('set', 'J'), bit('reset', 'K'), edge('clock', 'Clk')],
    outputs: OUTPUTS,
    code: `
      STH set
      ANL out
      ORH reset
      ANH out
      JR L done
      STH clock
      COM out
      done:`,
    example: {
      about: 'A button can always turn a light off, but on only while J allows it.',
      steps: [
        { set: { set: 0, reset: 1, clock: 1 }, expect: { out: 0 } },
        { set: { set: 1, clock: 0 } },
        { set: { clock: 1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'first-up',
    name: 'First up',
    summary: 'Remembers which input came first.',
    help: 'Of those that come in the same call, the top one counts. Res clears it, and so does a cold start.',
    keywords: ['first fault', 'first out'],
    stretch: { min: 2, max: 32 },
    inputs: [bit('reset', 'Res'), repeated(bit('in', 'In#'))],
    outputs: [kept(bit('any', 'Any')), repeated(kept(bit('out', 'Q#')))],
    code: ({ rows }) => `
      ${each(rows, (row) => `STH in${row}\nANL any\nSET out${row}\nSET any`)}
      STH reset
      RES any
      ${each(rows, (row) => `RES out${row}`)}`,
    example: {
      about: 'A pump trips, and the flow fails because of that.',
      steps: [
        { set: { in2: 1 }, expect: { out2: 1, any: 1 } },
        { set: { in1: 1 }, expect: { out1: 0, out2: 1 } },
      ],
    },
  },
  {
    id: 'interlock',
    name: 'Interlock',
    summary: 'Lets only one of two outputs be on, with a pause between them.',
    help: 'The one that is on stays on while it is asked for. If both are asked for at once, neither starts. The pause is kept after a cold start too. It does not replace a wired interlock of the contactors.',
    keywords: ['reversing', 'blinds', 'two speeds'],
    inputs: [bit('in1', 'In1'), bit('in2', 'In2'), duration('pause', 'TV', 'The pause')],
    outputs: [kept(bit('out1', 'Q1')), kept(bit('out2', 'Q2'))],
    variables: [stopwatch('idle')],
    code: `
      STL in1
      RES out1
      STL in2
      RES out2
      STL out1
      ANL out2
      ${delayed('idle', 'pause')}
      JR L done
      STH in1
      ANL in2
      OUT out1
      STH in2
      ANL in1
      OUT out2
      ORH out1
      ${loadIf(-1, 'idle')}
      done:`,
    example: {
      about: 'A blind rests for 0.5 s before it turns round.',
      steps: [
        { set: { in1: 1, pause: 5 }, wait: 1, expect: { out1: 1, out2: 0 } },
        { set: { in1: 0, in2: 1 }, wait: 0.3, expect: { out1: 0, out2: 0 } },
        { wait: 0.3, expect: { out2: 1 } },
      ],
    },
  },
  {
    id: 'shift',
    name: 'Shift register',
    caption: 'Shift',
    summary: 'Moves a row of bits down by one at each rising edge of Clk.',
    help: 'The top output takes the state of In. Res clears them all, and so does a cold start.',
    stretch: { min: 2, max: 32 },
    inputs: [bit('in', 'In'), edge('clock', 'Clk'), optional(bit('reset', 'Res'))],
    outputs: [repeated(kept(bit('out', 'Q#')))],
    code: ({ rows }) => `
      STH clock
      JR L clear
      ${shifted('bit', rows)}
      clear: STH reset
      ${each(rows, (row) => `RES out${row}`)}`,
    example: {
      about: 'A faulty part is followed along a conveyor.',
      steps: [
        { set: { in: 1, clock: 1 }, expect: { out1: 1, out2: 0 } },
        { set: { in: 0, clock: 0 } },
        { set: { clock: 1 }, expect: { out1: 0, out2: 1 } },
      ],
    },
  },
]);
