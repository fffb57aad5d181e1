import { transfer } from './any-type';
import { each, family, type Workings } from './built-in';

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
]);
