import { each, family } from '../built-in';
import {
  bit,
  celsius,
  choice,
  distance,
  edge,
  ENABLE,
  flags,
  integer,
  kept,
  level,
  measured,
  optional,
  percentage,
  registers,
  repeated,
  retained,
  seconds,
  stopwatch,
} from '../members';
import { atLeast, holds, loadIf } from '../pieces/basics';
import { interpolate } from '../pieces/scaling';
import { delayed, heldFor } from '../pieces/timing';

/** An edge, so that a button that sticks acknowledges nothing more. */
export const ACKNOWLEDGE = optional(edge('acknowledge', 'Ack'));

const OUTPUTS = [
  bit('alarm', 'Alarm'),
  retained(bit('unseen', 'New', 'It has not been acknowledged')),
];
const ADJUST = [
  seconds('delay', 'Delay', 100),
  choice('latch', 'When the cause has gone', ['Ends', 'Stays until acknowledged'], 1),
];
const VARIABLES = [kept(bit('active')), ...flags('present')];
const HANDLING =
  'New is 1 from then until Ack, also through a power cut. Without En no alarm arises, but one that is waiting for Ack stays.';

/** Raises the alarm while the ACCU is 1. One that comes together with an Ack is still new. */
const RAISE = `
  OUT present
  STH acknowledge
  RES unseen
  STH present
  DYN active
  SET unseen
  ${holds('latch', '=', 1)}
  ANH unseen
  ORH present
  OUT alarm`;

/** Turns the output on once the value has been beyond the limit for the delay, and off at `tmp2`. */
function watch(output: string, beyond: '<' | '>', limit: string, stopwatch: string): string {
  return `
    ${holds('in', beyond, limit)}
    ANH enable
    ${delayed(stopwatch, 'delay')}
    SET ${output}
    ${holds('in', beyond, 'tmp2')}
    ACC C
    ORL enable
    RES ${output}`;
}

export const ALARMS = family('hvac', 'HVAC alarms', [
  {
    id: 'alarm',
    name: 'Alarm',
    summary: 'Raises an alarm after a delay, and waits for it to be acknowledged.',
    help: `The alarm arises when the input has been 1 for the delay, and lasts at least as long as the input does. ${HANDLING}`,
    keywords: ['fault', 'acknowledge'],
    inputs: [ENABLE, bit('in', 'In'), ACKNOWLEDGE],
    outputs: OUTPUTS,
    adjust: ADJUST,
    variables: [...VARIABLES, stopwatch('lasts')],
    lamp: 'alarm',
    code: `
      STH in
      ANH enable
      ${delayed('lasts', 'delay')}
      ORH active
      ANH in
      ANH enable
      ${RAISE}`,
    example: {
      about: 'A filter is clogged for over 10 s.',
      steps: [
        { set: { enable: 1, in: 1 }, wait: 9.8, expect: { alarm: 0 } },
        { wait: 0.4, expect: { alarm: 1, unseen: 1 } },
        { set: { in: 0 }, expect: { alarm: 1 } },
        { set: { acknowledge: 1 }, expect: { alarm: 0, unseen: 0 } },
      ],
    },
  },
  {
    id: 'limit-alarm',
    name: 'Limit alarm',
    summary: 'Raises an alarm when a value has been too low or too high for a delay.',
    help: `The cause has gone when the value is back inside by the hysteresis. The alarm arises with Low or High. ${HANDLING}`,
    keywords: ['monitor', 'threshold'],
    inputs: [ENABLE, measured('in', 'In'), ACKNOWLEDGE],
    outputs: [...OUTPUTS, kept(bit('low', 'Low')), kept(bit('high', 'High'))],
    adjust: [
      level('min', 'Lower limit', 0),
      level('max', 'Upper limit', 1000),
      distance('hysteresis', 'Hysteresis', 10),
      ...ADJUST,
    ],
    variables: [...VARIABLES, stopwatch('below'), stopwatch('above')],
    lamp: 'alarm',
    code: `
      ADD min, hysteresis, tmp2
      ${watch('low', '<', 'min', 'below')}
      SUB max, hysteresis, tmp2
      ${watch('high', '>', 'max', 'above')}
      STH low
      ORH high
      ${RAISE}`,
    example: {
      about: 'A server room is above 28.0 °C for over 10 s.',
      values: { max: 280 },
      steps: [
        { set: { enable: 1, in: 285 }, wait: 10.2, expect: { alarm: 1, high: 1 } },
        { set: { in: 275, acknowledge: 1 }, expect: { alarm: 1, unseen: 0 } },
        { set: { in: 270 }, expect: { alarm: 0, high: 0 } },
      ],
    },
  },
  {
    id: 'collective-alarm',
    name: 'Collective alarm',
    caption: 'Alarms',
    summary: 'Gathers alarms for one lamp and one horn.',
    help: 'Each new alarm sounds the horn and flashes the lamp, even while others stand. After Ack the lamp is steady until all have gone. Alarms that stand at a cold start count as new.',
    keywords: ['common fault', 'annunciator', 'horn'],
    stretch: { min: 1, max: 32 },
    inputs: [ACKNOWLEDGE, repeated(bit('in', 'In#'))],
    outputs: [bit('any', 'Any'), retained(bit('horn', 'Horn')), bit('light', 'Lamp')],
    variables: [stopwatch('phase'), repeated(kept(bit('seen')))],
    lamp: 'any',
    code: ({ rows }) => `
      STH acknowledge
      RES horn
      ACC L
      OUT any
      ${each(rows, (row) => `STH in${row}\nSET any\nDYN seen${row}\nSET horn`)}
      STH any
      OUT light
      STH horn
      ${heldFor('phase')}
      JR L done
      DIV phase, K 10, tmp1, phase
      ${holds('phase', '<', 5)}
      OUT light
      done:`,
    example: {
      about: 'A second alarm comes after the first has been acknowledged.',
      size: 2,
      steps: [
        { set: { in1: 1 }, expect: { any: 1, horn: 1 } },
        { set: { acknowledge: 1 }, expect: { horn: 0, light: 1 } },
        { set: { in2: 1 }, expect: { horn: 1 } },
      ],
    },
  },
  {
    id: 'frost',
    name: 'Frost protection',
    caption: 'Frost',
    summary: 'Keeps the water in an air heater from freezing.',
    help: 'As the temperature falls toward the alarm, it opens the valve beyond what the controller asks. At the alarm, or when the thermostat trips, it opens it fully and takes the release from fans and dampers. That lasts until Ack is given with the cause gone, also through a power cut. The delay is only for the sensor; without one, wire a constant such as 200 there. It does not replace a thermostat that is wired to stop the fan.',
    keywords: ['freeze', 'heater coil'],
    inputs: [
      optional(percentage('demand', 'Y', 'What the controller asks of the valve')),
      measured('temperature', 'Temp', 'Of the return water or the air after the heater'),
      optional(bit('thermostat', 'Stat', 'Is 1 at frost: invert it for a contact that opens')),
      ACKNOWLEDGE,
    ],
    outputs: [
      integer('valve', 'Valve'),
      bit('pump', 'Pump', 'The protection needs the pump'),
      bit('release', 'Fan', 'Fans and dampers may run'),
      retained(bit('alarm', 'Alarm')),
    ],
    adjust: [
      celsius('limit', 'Alarm at', 50),
      { ...distance('band', 'Valve opens this much earlier', 50), unit: 'K', min: 1, max: 1000 },
      seconds('delay', 'Delay', 20),
    ],
    variables: [stopwatch('cold'), ...registers('start')],
    lamp: 'alarm',
    code: `
      ${holds('temperature', '>', 'limit')}
      ANH acknowledge
      RES alarm
      ${holds('temperature', '<=', 'limit')}
      ${delayed('cold', 'delay')}
      ORH thermostat
      SET alarm
      ADD limit, band, start
      ${interpolate('temperature', ['limit', 1000], ['start', 0], 'valve')}
      STH alarm
      ${loadIf(1000, 'valve')}
      ACC C
      OUT release
      ${holds('valve', '>', 0)}
      OUT pump
      ${atLeast('valve', 'demand')}`,
    example: {
      about: 'The return water falls to 7.5 °C, and then to 4.0 °C.',
      steps: [
        { set: { demand: 200, temperature: 75 }, expect: { valve: 500, pump: 1, release: 1 } },
        { set: { temperature: 40 }, wait: 2.2, expect: { valve: 1000, release: 0, alarm: 1 } },
        { set: { temperature: 300, acknowledge: 1 }, expect: { valve: 200, release: 1, alarm: 0 } },
      ],
    },
  },
]);
