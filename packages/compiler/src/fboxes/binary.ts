import { transfer } from './any-type';
import { each, family, type Workings } from './built-in';
import { bit, choice, constant, edge, flags, kept } from './members';

function gate(mnemonic: string): Workings {
  return {
    stretch: { min: 2, max: 32 },
    inputs: [{ id: 'in', type: 'bit', repeats: true }],
    outputs: [{ id: 'out', type: 'bit' }],
    code: ({ rows }) => `
      ${each(rows, (row) => `${row === 1 ? 'STH' : mnemonic} in${row}`)}
      OUT out`,
  };
}

export const BINARY = family('binary', 'Binary', [
  {
    id: 'and',
    name: 'And',
    summary: 'Is 1 while all inputs are 1.',
    help: 'Invert an input to ask for a 0 there.',
    ...gate('ANH'),
    example: {
      about: 'A pump runs while it is asked for and its valve is open.',
      steps: [
        { set: { in1: 1, in2: 0 }, expect: { out: 0 } },
        { set: { in2: 1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'or',
    name: 'Or',
    summary: 'Is 1 while any input is 1.',
    help: 'Invert the output to learn that none is.',
    ...gate('ORH'),
    example: {
      about: 'Either of two buttons calls the lift.',
      steps: [
        { set: { in1: 0, in2: 0 }, expect: { out: 0 } },
        { set: { in2: 1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'xor',
    name: 'Xor',
    summary: 'Is 1 while an odd number of inputs are 1.',
    help: 'A change of any one input changes the output.',
    ...gate('XOR'),
    example: {
      about: 'Each of two switches turns the light on or off.',
      steps: [
        { set: { in1: 1, in2: 0 }, expect: { out: 1 } },
        { set: { in2: 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'move',
    name: 'Move bit',
    summary: 'Passes each bit on as it is.',
    help: 'It goes between two connectors, which no wire may join directly.',
    ...transfer('bit'),
    example: {
      about: 'A switch drives a lamp.',
      steps: [{ set: { in1: 1 }, expect: { out1: 1 } }],
    },
  },
  {
    id: 'not',
    name: 'Not',
    summary: 'Is 1 while its input is 0.',
    help: 'Any pin can be inverted without it. It serves where the inversion is to stand out.',
    keywords: ['invert'],
    inputs: [bit('in')],
    outputs: [bit('out')],
    code: 'STL in\nOUT out',
    example: {
      about: 'A closed contact means that there is no fault.',
      steps: [
        { set: { in: 1 }, expect: { out: 0 } },
        { set: { in: 0 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'edge',
    name: 'Rising edge',
    caption: 'Dyn',
    summary: 'Is 1 for one call when its input has risen.',
    help: 'Invert the input for the falling edge. A power cut makes no edge.',
    keywords: ['dynamize', 'one shot'],
    inputs: [edge('in')],
    outputs: [bit('out')],
    code: 'STH in\nOUT out',
    example: {
      about: 'A button that is held acts once.',
      steps: [{ set: { in: 1 }, expect: { out: 1 } }, { expect: { out: 0 } }],
    },
  },
  {
    id: 'edge-at-start',
    name: 'Rising edge with start option',
    caption: 'Dyn',
    summary: 'Is 1 for one call when its input has risen, and lets you say what a cold start does.',
    help: 'Rising edge goes by the state before the power cut instead.',
    keywords: ['dynamize', 'one shot', 'power up'],
    inputs: [bit('in')],
    outputs: [bit('out')],
    adjust: [constant(choice('start', 'A 1 at a cold start', ['Is an edge', 'Is no edge']))],
    variables: [kept(bit('before'))],
    code: 'STH in\nDYN before\nOUT out',
    startCode: ({ constants }) => (constants.start ? 'ACC H\nSET before' : ''),
    example: {
      about: 'A button that is stuck at the start does not act.',
      values: { start: 1 },
      steps: [
        { set: { in: 1 }, expect: { out: 0 } },
        { set: { in: 0 } },
        { set: { in: 1 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'change',
    name: 'Either edge',
    caption: 'Change',
    summary: 'Is 1 for one call when its input has risen or fallen.',
    help: 'The first call after a cold start only notes the state.',
    inputs: [bit('in')],
    outputs: [bit('out')],
    variables: flags('before', 'started').map(kept),
    code: `
      STH in
      XOR before
      ANH started
      OUT out
      STH in
      OUT before
      ACC H
      OUT started`,
    example: {
      about: 'A wall switch acts as a push button, whichever way it is turned.',
      steps: [
        { set: { in: 1 }, expect: { out: 0 } },
        { set: { in: 0 }, expect: { out: 1 } },
        { expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'high',
    name: 'High',
    caption: '1',
    summary: 'Is always 1.',
    help: 'A connector with the constant 1 does the same, but cannot feed another connector.',
    keywords: ['true', 'constant'],
    outputs: [bit('out')],
    code: 'ACC H\nOUT out',
    example: { about: 'An output shows that the program runs.', steps: [{ expect: { out: 1 } }] },
  },
  {
    id: 'low',
    name: 'Low',
    caption: '0',
    summary: 'Is always 0.',
    help: 'A connector with the constant 0 does the same, but cannot feed another connector.',
    keywords: ['false', 'constant'],
    outputs: [bit('out')],
    code: 'ACC L\nOUT out',
    example: { about: 'A spare output is held off.', steps: [{ expect: { out: 0 } }] },
  },
]);
