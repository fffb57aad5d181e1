import { each, family } from '../built-in';
import {
  bit,
  celsius,
  ENABLE,
  integer,
  kelvin,
  kept,
  measured,
  optional,
  parameter,
  registers,
  retained,
} from '../members';
import { holds, limit, loadIf } from '../pieces/basics';
import { divideRounded, type Point, polyline, SEGMENT } from '../pieces/scaling';
import { lag, LAG } from './lag';

const OUTDOOR = measured('outdoor', 'Outd', 'In tenths of a degree');
const CURVE = [
  [-100, 650],
  [0, 550],
  [100, 420],
  [200, 250],
] as const;
const POINTS = CURVE.map((_, index): Point => [`outdoor${index + 1}`, `flow${index + 1}`]);

export const HEATING = family('hvac', 'HVAC heating', [
  {
    id: 'heating-curve',
    name: 'Heating curve',
    summary: 'Gives the flow temperature for an outdoor temperature.',
    help: 'It runs straight between four points, and level beyond them. Give the points from the coldest to the warmest; otherwise Err is 1. The shift is added before the limits.',
    keywords: ['weather compensation', 'flow setpoint'],
    inputs: [
      OUTDOOR,
      optional(measured('shift', 'Shift', 'In tenths of a kelvin, such as a setback')),
    ],
    outputs: [integer('out', 'W'), bit('error', 'Err')],
    adjust: [
      ...CURVE.flatMap(([outdoor, flow], index) => [
        celsius(`outdoor${index + 1}`, `Outdoor ${index + 1}`, outdoor),
        celsius(`flow${index + 1}`, `Flow ${index + 1}`, flow),
      ]),
      celsius('min', 'Lowest flow', 200),
      celsius('max', 'Highest flow', 750),
    ],
    variables: registers(...SEGMENT),
    lamp: 'error',
    code: `
      ${polyline('outdoor', POINTS, 'out')}
      ADD out, shift, out
      ${limit('out', 'min', 'max')}
      ACC L
      OUT error
      ${each([1, 2, 3], (at) => `${holds(`outdoor${at}`, '>', `outdoor${at + 1}`)}\nSET error`)}`,
    example: {
      about: 'It is -5.0 °C outdoors, and then the night setback takes off 10.0 K.',
      steps: [
        { set: { outdoor: -50 }, expect: { out: 600, error: 0 } },
        { set: { shift: -100 }, expect: { out: 500 } },
      ],
    },
  },
  {
    id: 'heating-limit',
    name: 'Heating limit',
    summary: 'Tells whether a building needs heating, from the damped outdoor temperature.',
    help: 'Heating starts below the limit, and ends at the limit plus the hysteresis. The damped temperature outlasts a power cut. It starts at the outdoor temperature at the very first call, and at Res.',
    keywords: ['summer', 'winter', 'eco'],
    inputs: [OUTDOOR, optional(bit('reset', 'Res'))],
    outputs: [retained(bit('out', 'Heat')), integer('damped', 'Damp', 'In tenths of a degree')],
    adjust: [
      celsius('limit', 'Limit', 160),
      kelvin('hysteresis', 'Hysteresis', 20),
      parameter('hours', 'Time constant of the building', 18, [0, 72], { unit: 'h' }),
    ],
    variables: [retained(bit('started')), ...registers(...LAG).map(retained), ...registers('time')],
    code: `
      LD time, 36000
      MUL time, hours, time
      STH reset
      ORL started
      SET started
      ${lag('outdoor', 'time')}
      ${divideRounded('smooth', 1000, 'damped')}
      ${holds('damped', '<', 'limit')}
      SET out
      ADD limit, hysteresis, tmp2
      ${holds('damped', '>=', 'tmp2')}
      RES out`,
    example: {
      about: 'A minute of sun on the sensor does not end the winter.',
      steps: [
        { set: { outdoor: 50 }, expect: { out: 1, damped: 50 } },
        { set: { outdoor: 250 }, wait: 60, expect: { out: 1, damped: 50 } },
      ],
    },
  },
  {
    id: 'tank',
    name: 'Tank charging',
    caption: 'Tank',
    summary: 'Charges a hot water tank that has an upper and a lower sensor.',
    help: 'Charging starts when the top has fallen to the setpoint less the differential. It ends when the top has reached the setpoint, and the bottom is within the differential of it. With one sensor, wire it to both.',
    keywords: ['domestic hot water', 'dhw', 'buffer'],
    inputs: [
      ENABLE,
      measured('setpoint', 'W'),
      measured('top', 'Top'),
      measured('bottom', 'Bottom'),
    ],
    outputs: [
      kept(bit('out', 'Q')),
      integer('flow', 'Flow', 'The flow temperature it needs, or 0'),
    ],
    adjust: [
      kelvin('differential', 'Differential', 50),
      kelvin('boost', 'Flow above the setpoint', 100),
    ],
    code: `
      SUB setpoint, differential, tmp2
      ${holds('top', '<=', 'tmp2')}
      SET out
      ${holds('top', '>=', 'setpoint')}
      JR L stop
      ${holds('bottom', '>=', 'tmp2')}
      stop: ORL enable
      RES out
      ADD setpoint, boost, flow
      STL out
      ${loadIf(0, 'flow')}`,
    example: {
      about: 'A tank is kept at 60.0 °C.',
      steps: [
        { set: { enable: 1, setpoint: 600, top: 550, bottom: 300 }, expect: { out: 1, flow: 700 } },
        { set: { top: 610 }, expect: { out: 1 } },
        { set: { bottom: 560 }, expect: { out: 0, flow: 0 } },
      ],
    },
  },
  {
    id: 'differential',
    name: 'Differential thermostat',
    caption: 'Differential',
    summary: 'Runs a pump while a source is warm enough to heat a store.',
    help: 'When the store has reached its highest temperature, the pump stays off until that has fallen by 2.0 K.',
    keywords: ['solar', 'wood boiler'],
    inputs: [ENABLE, measured('source', 'Source'), measured('store', 'Store')],
    outputs: [kept(bit('out', 'Q')), kept(bit('full', 'Full'))],
    adjust: [
      kelvin('on', 'On difference', 80),
      kelvin('off', 'Off difference', 30),
      celsius('max', 'Highest in the store', 850),
    ],
    code: `
      ${holds('store', '>=', 'max')}
      SET full
      SUB max, K 20, tmp2
      ${holds('store', '<=', 'tmp2')}
      RES full
      SUB source, store, tmp2
      ${holds('tmp2', '>=', 'on')}
      SET out
      ${holds('tmp2', '<=', 'off')}
      ORH full
      ORL enable
      RES out`,
    example: {
      about: 'A solar collector heats a tank.',
      steps: [
        { set: { enable: 1, source: 580, store: 500 }, expect: { out: 1 } },
        { set: { store: 540 }, expect: { out: 1 } },
        { set: { store: 550 }, expect: { out: 0 } },
      ],
    },
  },
]);
