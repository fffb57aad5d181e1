import type { MacroRow } from './row';

const TIMER_OUTPUTS = ['Q: out', 't: left'];

export const TIMING: MacroRow[] = [
  {
    macro: '_ONDEL',
    type: 'timer.on-delay',
    certainty: 'documented',
    inputs: ['In: in', 'TV: delay'],
    outputs: TIMER_OUTPUTS,
    remark: 'While In is 0, t is 0. In PG5 it goes on counting down.',
    differing: ['left'],
  },
  {
    macro: '_OFFDEL',
    type: 'timer.off-delay',
    certainty: 'documented',
    inputs: ['In: in', 'TV: delay'],
    outputs: TIMER_OUTPUTS,
    remark: 'While In is 1, t is TV. In PG5 it goes on counting down.',
    differing: ['left'],
  },
  {
    macro: '_ONOFFD2',
    type: 'timer.on-off-delay',
    certainty: 'inferred',
    inputs: ['In: in', 'T0: offDelay', 'T1: onDelay'],
    outputs: ['Q: out', 'D: waiting'],
    remark: 'T1 delays the turning on and T0 the turning off. D is 1 while a delay runs.',
  },
  {
    macro: '_XPULSE',
    type: 'timer.start-full-pulse',
    certainty: 'documented',
    inputs: ['In: in', 'TV: length'],
    outputs: TIMER_OUTPUTS,
  },
  {
    macro: '_PULSE',
    type: 'timer.start-pulse',
    certainty: 'inferred',
    inputs: ['In: in', 'TV: length'],
    outputs: TIMER_OUTPUTS,
    remark: 'The pulse ends early when In falls.',
  },
  {
    macro: '_STDEL',
    type: 'timer.start-delay',
    certainty: 'documented',
    outputs: ['Q: out'],
    adjust: { Del: { to: 'delay', format: '%1p' } },
  },
  {
    macro: '_CHRONO2',
    type: 'timer.stopwatch',
    certainty: 'inferred',
    inputs: ['En: enable', 'Clr: reset'],
    outputs: ['t: time'],
    remark: 'It counts tenths of a second while En is 1. Clr and a cold start set it to 0.',
  },
  {
    macro: '_BLINK1',
    type: 'blinker.blink',
    certainty: 'inferred',
    inputs: ['En: enable', 'TV: time'],
    outputs: ['Q: out'],
    remark: 'It starts with on, and TV is the time on and also the time off.',
  },
  {
    macro: '_BLINK2',
    type: 'blinker.on-off',
    certainty: 'documented',
    inputs: ['En: enable', 'T0: offTime', 'T1: onTime'],
    outputs: ['Q: out'],
    remark:
      'A new time acts at once, and one of 0 leaves its phase out. In PG5 it acts from the next phase, and one of 0 lasts a cycle.',
  },
  {
    macro: '_BLINKSAMP',
    type: 'blinker.sample-at-once',
    certainty: 'inferred',
    inputs: ['En: enable', 'Tv: time'],
    outputs: ['Q: out'],
    remark: 'The first pulse comes as soon as it is enabled.',
  },
];
