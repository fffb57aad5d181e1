import { family, type Workings } from '../built-in';
import {
  bit,
  choice,
  distance,
  ENABLE,
  integer,
  kept,
  measured,
  parameter,
  percent,
  registers,
  seconds,
} from '../members';
import { atLeast, atMost, holds, limit } from '../pieces/basics';
import { divideCarrying, divideRounded, LARGEST_VALUE, share } from '../pieces/scaling';
import { STEP_TIME } from '../pieces/timing';
import { lag, LAG } from './lag';

const INPUTS = [
  ENABLE,
  measured('setpoint', 'W', 'The setpoint'),
  measured('actual', 'X', 'The measured value'),
];
const ACTION = choice('action', 'Action', ['Heating', 'Cooling']);

/** Turns a difference round for cooling, so that a positive one always asks for more. */
function directed(register: string): string {
  return `
    CMP action, K 0
    JR Z heating
    SUB K 0, ${register}, ${register}
    heating:`;
}

const DEVIATION = `SUB setpoint, actual, deviation\n${directed('deviation')}`;

/** A deviation of one band is the whole range, and no more is of any use. */
function toThousandths(deviation: string, part: string): string {
  return `
    SUB K 0, band, tmp2
    ${limit(deviation, 'tmp2', 'band')}
    LD tmp5, 1000000
    ${share('tmp5', deviation, 'band', part)}`;
}

/**
 * The measured value, less the same through a lag of an eighth of the derivative time, is its rate
 * of change times that eighth.
 */
const DERIVATIVE = `
  ADD derivativeTime, K 4, tmp6
  DIV tmp6, K 8, tmp6, tmp1
  STL running
  ${lag('actual', 'tmp6')}
  MUL actual, K 1000, trend
  SUB smooth, trend, trend
  ${divideRounded('trend', 125, 'trend')}
  ${directed('trend')}
  ADD trend, deviation, trend
  ${toThousandths('trend', 'direct')}`;

/** The parts are in thousandths of the output's unit, so that slow integration is not rounded away. */
function continuous(hasDerivative: boolean): Workings {
  const direct = `${toThousandths('deviation', 'proportional')}\nCOPY proportional, direct`;
  return {
    inputs: INPUTS,
    outputs: [integer('out', 'Y', 'In tenths of a per cent')],
    adjust: [
      ACTION,
      parameter('band', 'Proportional band', 200, [1, LARGEST_VALUE], { decimals: 1 }),
      seconds('integralTime', 'Integral time', 1200),
      ...(hasDerivative ? [seconds('derivativeTime', 'Derivative time', 100)] : []),
      percent('min', 'Least output', 0),
      percent('max', 'Greatest output', 1000),
      percent('start', 'Start of the integral part', 0),
      percent('idle', 'Output while not enabled', 0),
    ],
    variables: [
      kept(bit('running')),
      ...registers('integral', 'carry', ...(hasDerivative ? LAG : [])).map(kept),
      ...registers('deviation', 'proportional', 'direct', 'next', 'lowest', 'highest'),
      ...registers(...(hasDerivative ? ['trend'] : [])),
    ],
    code: `
      COPY idle, out
      STH enable
      JR L done
      ${DEVIATION}
      ${hasDerivative ? `${DERIVATIVE}\n${toThousandths('deviation', 'proportional')}` : direct}
      MUL min, K 1000, lowest
      MUL max, K 1000, highest
      ${holds('integralTime', '>', 0)}
      ANH running
      JR H integrate
      MUL start, K 1000, integral
      LD carry, 0
      JR sum
      integrate: ${STEP_TIME}
      MUL proportional, elapsed, next
      ${divideCarrying('next', 'integralTime', 'carry')}
      ADD next, integral, next
      SUB highest, proportional, tmp2
      ${atLeast('tmp2', 'integral')}
      ${atMost('next', 'tmp2')}
      SUB lowest, proportional, tmp2
      ${atMost('tmp2', 'integral')}
      ${atLeast('next', 'tmp2')}
      COPY next, integral
      sum: ${limit('integral', 'lowest', 'highest')}
      ADD integral, direct, next
      ${divideRounded('next', 1000, 'out')}
      ${limit('out', 'min', 'max')}
      done: STH enable
      OUT running`,
  };
}

const CONTINUOUS =
  'The band is the deviation that moves the output by 100 %. The integral part adds as much again in each integral time, and a time of 0 holds it at its start value. It grows only until the output is at a limit, so it does not wind up. It begins at its start value whenever the controller is enabled, and after a cold start.';

export const CONTROLLERS = family('hvac', 'HVAC controllers', [
  {
    id: 'two-point',
    name: 'Two-point controller',
    caption: 'Two-point',
    summary: 'Switches on and off around a setpoint.',
    help: 'Half the differential lies on each side of the setpoint. Within it, the output is off after a cold start.',
    keywords: ['thermostat', 'on off', 'bang bang'],
    inputs: INPUTS,
    outputs: [kept(bit('out', 'Q'))],
    adjust: [ACTION, distance('differential', 'Differential', 10)],
    variables: registers('deviation'),
    code: `
      ${DEVIATION}
      ADD deviation, deviation, deviation
      ${holds('deviation', '>=', 'differential')}
      SET out
      ADD deviation, differential, deviation
      ${holds('deviation', '<=', 0)}
      ORL enable
      RES out`,
    example: {
      about: 'A room is kept from 20.5 to 21.5 °C.',
      steps: [
        { set: { enable: 1, setpoint: 210, actual: 205 }, expect: { out: 1 } },
        { set: { actual: 214 }, expect: { out: 1 } },
        { set: { actual: 215 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'pi',
    name: 'PI controller',
    caption: 'PI',
    summary: 'Moves an output from 0 to 100 % until a measured value meets its setpoint.',
    help: CONTINUOUS,
    keywords: ['p controller', 'loop', 'anti-windup'],
    ...continuous(false),
    example: {
      about:
        'The supply air is 2.0 K too cold, with a band of 20.0 K and an integral time of 120 s.',
      steps: [
        { set: { enable: 1, setpoint: 200, actual: 180 }, expect: { out: 100 } },
        { wait: 120, expect: { out: 200 } },
        { set: { enable: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'pid',
    name: 'PID controller',
    caption: 'PID',
    summary: 'Is a PI controller that also acts against changes of the measured value.',
    help: `${CONTINUOUS} The derivative part is smoothed over an eighth of its time, and a new setpoint gives it no kick. A time of 0 turns it off.`,
    keywords: ['loop', 'anti-windup'],
    ...continuous(true),
    example: {
      about:
        'A tap is opened, and hot water drops by 1.0 K. The band is 20.0 K, and there is no integral part.',
      values: { integralTime: 0 },
      steps: [
        { set: { enable: 1, setpoint: 600, actual: 600 }, expect: { out: 0 } },
        { set: { actual: 590 }, expect: { out: 450 } },
        { wait: 15, expect: { out: 50 } },
      ],
    },
  },
]);
