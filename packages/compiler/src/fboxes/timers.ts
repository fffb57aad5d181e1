import { family } from './built-in';

export const TIMERS = family('timer', 'Timer', [
  {
    id: 'off-delay',
    name: 'Off delay',
    summary: 'Follows its input, but turns off only when that has been 0 for a time.',
    help: 'The time starts anew whenever the input is 1. After a cold start the output is 0.',
    inputs: [
      { id: 'in', label: 'In', type: 'bit' },
      { id: 'delay', label: 'TV', type: 'integer', help: 'The delay, in tenths of a second' },
    ],
    outputs: [
      { id: 'out', label: 'Q', type: 'bit' },
      { id: 'left', label: 't', type: 'integer', kept: 'running', help: 'The time that is left' },
    ],
    variables: [{ id: 'wasOn', type: 'bit', kept: 'running' }],
    code: `
      STH in
      ORH wasOn
      JR L count
      COPY delay, left
      JR check
      count: SUB left, elapsed, left
      check: CMP left, K 0
      JR P send
      LD left, 0
      send: CMP K 0, left
      ACC N
      ORH in
      OUT out
      STH in
      OUT wasOn`,
    example: {
      about: 'A fan runs on for 3 s.',
      steps: [
        { set: { in: 1, delay: 30 }, expect: { out: 1 } },
        { set: { in: 0 }, wait: 2.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0, left: 0 } },
      ],
    },
  },
]);
