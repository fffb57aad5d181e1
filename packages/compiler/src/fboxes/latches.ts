// Flip-flops whose state at a cold start can be chosen.
import { family, type Workings } from './built-in';
import { bit, choice, constant, freshEdge, retained } from './members';

const HELP = 'Its state at a cold start is chosen in the adjust window.';
const SET = 'STH set\nSET out\n';
const RESET = 'STH reset\nRES out\n';
const AT_START = ['', 'ACC H\nSET out', 'ACC H\nRES out'];

const STATE = {
  keywords: ['latch', 'memory', 'retained', 'flip-flop'],
  outputs: [retained(bit('out', 'Q'))],
  adjust: [constant(choice('start', 'At a cold start', ['As it was', 'On', 'Off'], 2))],
  startCode: ({ constants }) => AT_START[constants.start ?? 0] ?? '',
} satisfies Partial<Workings>;

export const LATCHES = family('flip-flop', 'Flip-flop', [
  {
    id: 'set-first',
    name: 'Latch, set first',
    caption: 'SR',
    summary: 'Is turned on by S and off by R. If both are 1, S wins.',
    help: HELP,
    ...STATE,
    inputs: [bit('set', 'S'), bit('reset', 'R')],
    code: RESET + SET,
    example: {
      about: 'A fault cannot be cleared while its cause is there.',
      steps: [
        { set: { set: 1, reset: 1 }, expect: { out: 1 } },
        { set: { set: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'reset-first',
    name: 'Latch, reset first',
    caption: 'RS',
    summary: 'Is turned off by R and on by S. If both are 1, R wins.',
    help: HELP,
    ...STATE,
    inputs: [bit('reset', 'R'), bit('set', 'S')],
    code: SET + RESET,
    example: {
      about: 'A release is on from the start, until it is withdrawn.',
      values: { start: 1 },
      steps: [{ expect: { out: 1 } }, { set: { set: 1, reset: 1 }, expect: { out: 0 } }],
    },
  },
  {
    id: 'set-first-edges',
    name: 'Edge latch, set first',
    caption: 'SR',
    summary: 'Is turned on as S rises, and off as R rises. If both rise at once, S wins.',
    help: HELP,
    ...STATE,
    inputs: [freshEdge('set', 'S'), freshEdge('reset', 'R')],
    code: RESET + SET,
    example: {
      about: 'A horn is silenced, although the fault is still there.',
      steps: [
        { set: { set: 1 }, expect: { out: 1 } },
        { set: { reset: 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'reset-first-edges',
    name: 'Edge latch, reset first',
    caption: 'RS',
    summary: 'Is turned off as R rises, and on as S rises. If both rise at once, R wins.',
    help: HELP,
    ...STATE,
    inputs: [freshEdge('reset', 'R'), freshEdge('set', 'S')],
    code: SET + RESET,
    example: {
      about: 'Of two switches, the one that was turned on last decides.',
      steps: [
        { set: { reset: 1 }, expect: { out: 0 } },
        { set: { set: 1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'toggle-at-start',
    name: 'Toggle with start option',
    caption: 'Toggle',
    summary: 'Changes its output at each rising edge, and can keep it through a power cut.',
    help: HELP,
    ...STATE,
    inputs: [freshEdge('in')],
    code: 'STH in\nCOM out',
    example: {
      about: 'A light is on from the start, and one button turns it off.',
      values: { start: 1 },
      steps: [{ expect: { out: 1 } }, { set: { in: 1 }, expect: { out: 0 } }],
    },
  },
]);
