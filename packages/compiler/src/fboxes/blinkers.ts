import { family } from './built-in';
import {
  bit,
  duration,
  ENABLE,
  integer,
  kept,
  percentage,
  registers,
  stopwatch,
  within,
} from './members';
import { atLeast, holds, loadIf } from './pieces/basics';
import { share } from './pieces/scaling';
import { countDown, heldFor } from './pieces/timing';

const OUTPUTS = [bit('out', 'Q')];
const VARIABLES = [stopwatch('phase'), ...registers('whole')];

/** Lets `phase` go round a period of `whole` while enabled. `isOn` leaves the output in the ACCU. */
function periodic(isOn: string): string {
  return `
    STH enable
    ${heldFor('phase')}
    JR L send
    ${atLeast('whole', 1)}
    DIV phase, whole, tmp1, phase
    ${isOn}
    send: OUT out`;
}

export const BLINKERS = family('blinker', 'Blinker', [
  {
    id: 'blink',
    name: 'Blink',
    summary: 'Turns on and off for equal times while it is enabled.',
    help: 'It starts with on. With a time of 0 it stays off.',
    keywords: ['flash', 'oscillator'],
    inputs: [ENABLE, duration('time', 'TV', 'The time on, and the time off')],
    outputs: OUTPUTS,
    variables: VARIABLES,
    code: `
      ADD time, time, whole
      ${periodic(holds('phase', '<', 'time'))}`,
    example: {
      about: 'A fault lamp flashes once a second.',
      steps: [
        { set: { enable: 1, time: 5 }, wait: 0.3, expect: { out: 1 } },
        { wait: 0.5, expect: { out: 0 } },
        { wait: 0.5, expect: { out: 1 } },
        { set: { enable: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'on-off',
    name: 'Blink with two times',
    caption: 'Blink',
    summary: 'Turns on for one time and off for another while it is enabled.',
    help: 'It starts with on. If T1 is 0 it stays off, and otherwise, if T0 is 0, on.',
    keywords: ['flash', 'asymmetric', 'interval'],
    inputs: [
      ENABLE,
      duration('offTime', 'T0', 'The time off'),
      duration('onTime', 'T1', 'The time on'),
    ],
    outputs: OUTPUTS,
    variables: VARIABLES,
    code: `
      ADD onTime, offTime, whole
      ${periodic(holds('phase', '<', 'onTime'))}`,
    example: {
      about: 'A dosing pump runs for 2 s in every 10.',
      steps: [
        { set: { enable: 1, offTime: 80, onTime: 20 }, wait: 1.8, expect: { out: 1 } },
        { wait: 8, expect: { out: 0 } },
        { wait: 0.4, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'sample',
    name: 'Sample',
    summary: 'Gives a pulse of one call at regular times.',
    help: 'The first comes one interval after it is enabled. The pulses do not drift, and those that fall between two calls become one. The shortest interval is 0.1 s.',
    keywords: ['tick', 'clock pulse'],
    inputs: [ENABLE, duration('time', 'TV', 'The interval')],
    outputs: OUTPUTS,
    variables: VARIABLES,
    code: `
      COPY time, whole
      ${periodic(holds('tmp1', '>', 0))}`,
    example: {
      about: 'A value is logged every 2 s.',
      steps: [
        { set: { enable: 1, time: 20 }, wait: 2, expect: { out: 0 } },
        { expect: { out: 1 } },
        { expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'sample-at-once',
    name: 'Sample, starting at once',
    caption: 'Sample',
    summary: 'Is 1 for one call when it is enabled, and again each time TV has passed.',
    help: 'TV is read at each pulse. With a time of 0 it is 1 at every call.',
    keywords: ['tick', 'interval'],
    inputs: [ENABLE, duration('time', 'TV', 'The time from one pulse to the next')],
    outputs: OUTPUTS,
    variables: [kept(integer('left'))],
    code: `
      ${countDown('left')}
      STL enable
      ${loadIf(0, 'left')}
      ${holds('left', '=', 0)}
      ANH enable
      OUT out
      ${loadIf('time', 'left')}`,
    example: {
      about: 'A meter is read as soon as its line is up.',
      steps: [{ set: { enable: 1, time: 600 }, expect: { out: 1 } }, { expect: { out: 0 } }],
    },
  },
  {
    id: 'pulse-width',
    name: 'Pulse width',
    caption: 'PWM',
    summary: 'Is on for a share of each period.',
    help: 'It drives an electric heater or a thermal actuator from a controller. The share is read at each call, and the time on is rounded to 0.1 s.',
    keywords: ['pwm', 'duty cycle', 'modulation'],
    inputs: [
      ENABLE,
      percentage('demand', 'Y', 'The share'),
      within(duration('period', 'TV', 'The period'), 1, 864_000),
    ],
    outputs: OUTPUTS,
    variables: [...VARIABLES, ...registers('onTime', 'full')],
    code: `
      COPY period, whole
      LD full, 1000
      ${share('period', 'demand', 'full', 'onTime')}
      ${periodic(holds('phase', '<', 'onTime'))}`,
    example: {
      about: 'A heater at 30.0 %, in periods of 10 s.',
      steps: [
        { set: { enable: 1, demand: 300, period: 100 }, wait: 2.8, expect: { out: 1 } },
        { wait: 0.4, expect: { out: 0 } },
        { wait: 7, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'code',
    name: 'Blink code',
    caption: 'Code',
    summary: 'Flashes a number, pauses, and starts again.',
    help: 'One lamp can tell several faults apart. The pause is five times as long as a flash. The number 0 keeps the lamp off.',
    inputs: [
      ENABLE,
      within(integer('count', 'N', 'The number of flashes'), 0, 100),
      within(duration('time', 'TV', 'The length of a flash'), 1, 600),
    ],
    outputs: OUTPUTS,
    variables: VARIABLES,
    code: `
      ADD count, K 2, whole
      MUL whole, time, whole
      ADD whole, whole, whole
      ${periodic(`
        DIV phase, time, tmp1, tmp2
        DIV tmp1, K 2, tmp1, tmp2
        ${holds('tmp1', '<', 'count')}
        JR L send
        ${holds('tmp2', '=', 0)}`)}`,
    example: {
      about: 'Fault 2, in flashes of 1 s.',
      steps: [
        { set: { enable: 1, count: 2, time: 10 }, wait: 0.5, expect: { out: 1 } },
        { wait: 1, expect: { out: 0 } },
        { wait: 1, expect: { out: 1 } },
        { wait: 2, expect: { out: 0 } },
        { wait: 4, expect: { out: 1 } },
      ],
    },
  },
]);
