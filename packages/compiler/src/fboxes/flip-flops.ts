import { family } from './built-in';

export const FLIP_FLOPS = family('flip-flop', 'Flip-flop', [
  {
    id: 'toggle',
    name: 'Toggle',
    summary: 'Changes its output at each rising edge.',
    help: 'It starts at 0 after a cold start.',
    inputs: [{ id: 'in', label: 'In', type: 'bit', edge: true }],
    outputs: [{ id: 'out', label: 'Q', type: 'bit', kept: 'running' }],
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
]);
