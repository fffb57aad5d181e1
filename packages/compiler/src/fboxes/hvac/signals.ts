import { family } from '../built-in';
import {
  bit,
  celsius,
  choice,
  ENABLE,
  integer,
  kelvin,
  kept,
  level,
  measured,
  optional,
  registers,
  RESET,
  seconds,
  within,
} from '../members';
import { atLeast, holds, limit, loadIf } from '../pieces/basics';
import { divideCarrying, divideRounded } from '../pieces/scaling';
import { STEP_TIME } from '../pieces/timing';
import { lag, LAG } from './lag';

const MANUAL = bit('manual', 'Man', 'It is overridden');
const BY_HAND =
  'Set the mode in the adjust window or by its symbol. It outlasts a power cut, so wire Man to a message. Put safety interlocks after it.';

export const SIGNALS = family('hvac', 'HVAC signals', [
  {
    id: 'filter',
    name: 'Filter',
    summary: 'Smooths a value.',
    help: 'After a step, the output covers 63 % of the way in one time constant, and in the end all of it. It starts at the input after a cold start, and is equal to it while Res is 1.',
    keywords: ['low pass', 'damping', 'pt1', 'lag'],
    inputs: [measured('in', 'In'), RESET],
    outputs: [integer('out', 'Out')],
    adjust: [seconds('time', 'Time constant', 100)],
    variables: [kept(bit('started')), ...registers(...LAG).map(kept)],
    code: `
      STH reset
      ORL started
      SET started
      ${lag('in', 'time')}
      ${divideRounded('smooth', 1000, 'out')}`,
    example: {
      about: 'A reading jumps from 20.0 to 30.0, and the time constant is 10 s.',
      steps: [
        { set: { in: 200 }, expect: { out: 200 } },
        { set: { in: 300 }, wait: 10, expect: { out: 263 } },
        { wait: 60, expect: { out: 300 } },
      ],
    },
  },
  {
    id: 'ramp',
    name: 'Ramp',
    summary: 'Follows a value at a limited speed.',
    help: 'The times are for a change of 100.0, and 0 means at once. After a cold start, and while it is not enabled, the output is at the start value.',
    keywords: ['slew rate', 'soft start'],
    inputs: [ENABLE, measured('in', 'In')],
    outputs: [kept(integer('out', 'Out'))],
    adjust: [
      seconds('riseTime', 'Time to rise', 600),
      seconds('fallTime', 'Time to fall', 600),
      level('start', 'Start value', 0),
    ],
    variables: [kept(bit('running')), kept(integer('carry')), ...registers('time', 'step')],
    code: `
      STH enable
      ANH running
      JR H move
      COPY start, out
      JR rest
      move: COPY riseTime, time
      ${holds('in', '<', 'out')}
      ${loadIf('fallTime', 'time')}
      CMP time, K 0
      JR Z arrive
      ${STEP_TIME}
      MUL elapsed, K 1000, step
      ${divideCarrying('step', 'time', 'carry')}
      JR H fall
      SUB in, step, tmp2
      CMP out, tmp2
      JR P arrive
      ADD out, step, out
      JR done
      fall: ADD in, step, tmp2
      CMP tmp2, out
      JR P arrive
      SUB out, step, out
      JR done
      arrive: COPY in, out
      rest: LD carry, 0
      done: STH enable
      OUT running`,
    example: {
      about: 'A fan takes 60 s from rest to full speed.',
      steps: [
        { set: { enable: 1, in: 800 }, wait: 30.05, expect: { out: 500 } },
        { wait: 30, expect: { out: 800 } },
      ],
    },
  },
  {
    id: 'limit',
    name: 'Adjustable limit',
    caption: 'Limit',
    summary: 'Holds a value between two adjustable limits, and tells when it does so.',
    help: 'If the lower limit is above the upper one, the output is the upper one.',
    inputs: [integer('in', 'In')],
    outputs: [integer('out', 'Out'), bit('low', 'Low'), bit('high', 'High')],
    adjust: [level('min', 'Lower limit', 0), level('max', 'Upper limit', 1000)],
    code: `
      COPY in, out
      ${limit('out', 'min', 'max')}
      ${holds('in', '<', 'out')}
      OUT low
      ${holds('in', '>', 'out')}
      OUT high`,
    example: {
      about: 'A fresh air damper is always at least 20.0 % open.',
      values: { min: 200 },
      steps: [{ set: { in: 50 }, expect: { out: 200, low: 1, high: 0 } }],
    },
  },
  {
    id: 'hysteresis',
    name: 'Hysteresis',
    summary: 'Turns on at one level and off at another.',
    help: 'If the on level is the lower one, it turns on as the value falls. If they are equal, it is on above them. Between the levels it is off after a cold start.',
    keywords: ['threshold', 'schmitt trigger'],
    inputs: [integer('in', 'In')],
    outputs: [kept(bit('out', 'Q'))],
    adjust: [level('on', 'On level', 100), level('off', 'Off level', 50)],
    code: `
      CMP on, off
      JR N falling
      ${holds('in', '>=', 'on')}
      SET out
      ${holds('in', '<=', 'off')}
      JR clear
      falling: ${holds('in', '<=', 'on')}
      SET out
      ${holds('in', '>=', 'off')}
      clear: RES out`,
    example: {
      about: 'A pump starts when its valve is 10.0 % open, and stops at 5.0 %.',
      steps: [
        { set: { in: 100 }, expect: { out: 1 } },
        { set: { in: 60 }, expect: { out: 1 } },
        { set: { in: 50 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'manual-value',
    name: 'Manual override of a value',
    caption: 'Manual',
    summary: 'Passes a value on, or one that is set by hand.',
    help: BY_HAND,
    keywords: ['hand', 'auto'],
    inputs: [integer('in', 'In')],
    outputs: [integer('out', 'Out'), MANUAL],
    adjust: [choice('mode', 'Mode', ['Automatic', 'Manual']), level('value', 'Manual value', 0)],
    lamp: 'manual',
    code: `
      COPY in, out
      ${holds('mode', '=', 1)}
      OUT manual
      ${loadIf('value', 'out')}`,
    example: {
      about: 'A valve is opened fully, to flush its circuit.',
      steps: [
        { set: { in: 350 }, expect: { out: 350, manual: 0 } },
        { set: { mode: 1, value: 1000 }, expect: { out: 1000, manual: 1 } },
      ],
    },
  },
  {
    id: 'manual-switch',
    name: 'Manual override of a bit',
    caption: 'Manual',
    summary: 'Passes a bit on, or holds it off or on by hand.',
    help: BY_HAND,
    keywords: ['hand', 'auto', 'hoa'],
    inputs: [bit('in', 'In')],
    outputs: [bit('out', 'Q'), MANUAL],
    // Not limited, because that would take any large number for On.
    adjust: [{ ...choice('mode', 'Mode', ['Automatic', 'Off', 'On']), limited: false }],
    lamp: 'manual',
    code: `
      COPY mode, tmp2
      ${holds('tmp2', '<>', 0)}
      OUT manual
      ${holds('tmp2', '=', 2)}
      ORL manual
      ANH in
      OUT out`,
    example: {
      about: 'A pump is held off for service.',
      steps: [
        { set: { in: 1 }, expect: { out: 1, manual: 0 } },
        { set: { mode: 1 }, expect: { out: 0, manual: 1 } },
      ],
    },
  },
  {
    id: 'setpoint',
    name: 'Setpoint',
    summary: 'Gives the setpoint for comfort, for setback or for protection.',
    help: 'While it is not enabled, it protects the building. The correction, from a knob in the room, is limited and acts only on comfort. No setpoint is below that for protection.',
    keywords: ['day', 'night', 'reduced'],
    inputs: [
      ENABLE,
      optional(bit('occupied', 'Occ', 'From a schedule'), 1),
      optional(integer('correction', 'Corr', 'In tenths of a kelvin')),
    ],
    outputs: [integer('out', 'W')],
    adjust: [
      celsius('comfort', 'Comfort', 210),
      celsius('setback', 'Setback', 170),
      celsius('protection', 'Protection', 80),
      kelvin('reach', 'Greatest correction', 30),
    ],
    code: `
      COPY correction, out
      SUB K 0, reach, tmp2
      ${limit('out', 'tmp2', 'reach')}
      ADD out, comfort, out
      STL occupied
      ${loadIf('setback', 'out')}
      ${atLeast('out', 'protection')}
      STL enable
      ${loadIf('protection', 'out')}`,
    example: {
      about: 'The knob asks for 1.5 K more, and then the night begins.',
      steps: [
        { set: { enable: 1, occupied: 1, correction: 15 }, expect: { out: 225 } },
        { set: { occupied: 0 }, expect: { out: 170 } },
      ],
    },
  },
  {
    id: 'dew-point',
    name: 'Dew point',
    summary: 'Gives the temperature at which the air would mist a surface.',
    help: "It uses Magnus's formula over water. Keep a chilled ceiling above it.",
    keywords: ['humidity', 'condensation'],
    inputs: [
      within(integer('temperature', '°C', 'In tenths'), -450, 600),
      within(integer('humidity', '%rH', 'In tenths'), 10, 1000),
    ],
    outputs: [integer('out', 'Dew', 'In tenths of a degree')],
    // With g = 17.62 t / (243.12 + t) - ln(100 / rH), the dew point is 243.12 g / (17.62 - g).
    code: `
      MUL temperature, K 10, tmp3
      LD tmp4, 24312
      ADD tmp3, tmp4, tmp4
      IFP tmp3, 0
      IFP tmp4, 0
      FDIV tmp3, tmp4, tmp3
      LD tmp5, 17.62
      FMUL tmp3, tmp5, tmp3
      COPY humidity, tmp4
      IFP tmp4, -3
      LD tmp1, 1.0
      FDIV tmp1, tmp4, tmp4
      FLN tmp4, tmp4
      FSUB tmp3, tmp4, tmp3
      FSUB tmp5, tmp3, tmp4
      FDIV tmp3, tmp4, tmp3
      LD tmp1, 243.12
      FMUL tmp3, tmp1, tmp3
      FPI tmp3, 3
      ${divideRounded('tmp3', 100, 'out')}`,
    example: {
      about: 'A room at 26.0 °C and 60.0 % humidity.',
      steps: [{ set: { temperature: 260, humidity: 600 }, expect: { out: 176 } }],
    },
  },
]);
