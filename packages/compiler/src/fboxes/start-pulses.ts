// Pulses to which a 1 at a cold start is a rising edge.
import { family, type Workings } from './built-in';
import { bit, duration, integer, kept } from './members';
import { holds, loadIf } from './pieces/basics';
import { countDown } from './pieces/timing';

const HELP = 'An input that is 1 at a cold start starts it too. TV is read when the time starts.';

function pulse(condition: string): Workings {
  return {
    keywords: ['one shot', 'power up'],
    inputs: [bit('in', 'In'), duration('length', 'TV', 'The length of the pulse')],
    outputs: [bit('out', 'Q'), kept(integer('left', 't', 'The time that is left'))],
    variables: [kept(bit('wasOn'))],
    code: `
      ${countDown('left')}
      STH in
      DYN wasOn
      ${loadIf('length', 'left')}
      ${holds('left', '>', 0)}
      ${condition}
      OUT out`,
  };
}

export const START_PULSES = family('timer', 'Timer', [
  {
    id: 'start-pulse',
    name: 'Pulse, also at the start',
    caption: 'Pulse',
    summary: 'Is 1 for a time from each rising edge or cold start, but only while its input is 1.',
    help: HELP,
    ...pulse('ANH in'),
    example: {
      about: 'A horn sounds for 2 s at most.',
      steps: [
        { set: { in: 1, length: 20 }, wait: 1, expect: { out: 1 } },
        { set: { in: 0 }, expect: { out: 0 } },
        { set: { in: 1 }, wait: 2.2, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'start-full-pulse',
    name: 'Full pulse, also at the start',
    caption: 'XPulse',
    summary: 'Is 1 for a time from the last rising edge or cold start, however short the input is.',
    help: HELP,
    ...pulse(''),
    example: {
      about: 'Each push gives another 2 s.',
      steps: [
        { set: { in: 1, length: 20 }, expect: { out: 1 } },
        { set: { in: 0 }, wait: 1.5, expect: { out: 1 } },
        { set: { in: 1 }, wait: 1.5, expect: { out: 1 } },
        { wait: 0.7, expect: { out: 0 } },
      ],
    },
  },
]);
