import { each, family } from '../built-in';
import {
  bit,
  ENABLE,
  flags,
  integer,
  kept,
  parameter,
  percent,
  percentage,
  registers,
  repeated,
  seconds,
  stopwatch,
} from '../members';
import { atLeast, holds, limit, loadIf } from '../pieces/basics';
import { interpolate, share } from '../pieces/scaling';
import { delayed } from '../pieces/timing';

const DEMAND = percentage('demand', 'Y', 'The demand');
/** In tenths of a second, between one direction of an actuator and the other. */
const REVERSING_PAUSE = 5;

/** Asks for a direction if `gap` is worth a pulse, or has not been closed yet by the present one. */
function towards(wish: string, output: string): string {
  return `
    ${holds('gap', '>', 0)}
    ANH ${output}
    OUT ${wish}
    ${holds('gap', '>=', 'pulse')}
    SET ${wish}`;
}

/** Asks for a direction while the end is wanted, until the actuator is sure to be there. */
function intoEnd(end: number, stopwatch: string, wish: string): string {
  return `
    ${holds('wanted', '=', end)}
    OUT atEnd
    ${delayed(stopwatch, 'longRun')}
    ACC C
    ANH atEnd
    SET ${wish}`;
}

export const SEQUENCES = family('hvac', 'HVAC controllers', [
  {
    id: 'sequence',
    name: 'Heating and cooling sequence',
    caption: 'Sequence',
    summary: 'Shares the output of one controller among cooler, heat recovery and heater.',
    help: 'As Y rises, the cooler closes, then the recovery opens, and then the heater. A Y of 0 is full cooling, so give En the same signal as the controller: without it all three are 0. The cooler is shut while the heater is open, whatever the parameters.',
    keywords: ['split range', 'air handler', 'dead zone'],
    inputs: [bit('enable', 'En'), DEMAND],
    outputs: [integer('heat', 'Heat'), integer('recovery', 'Rec'), integer('cool', 'Cool')],
    adjust: [
      percent('coolEnd', 'Cooler shut at', 300),
      percent('recoveryStart', 'Recovery starts at', 350),
      percent('recoveryEnd', 'Recovery full at', 600),
      percent('heatStart', 'Heater starts at', 600),
    ],
    variables: registers('none', 'full', 'fullAt'),
    code: `
      LD heat, 0
      LD recovery, 0
      LD cool, 0
      STH enable
      JR L done
      LD none, 0
      LD full, 1000
      CMP recoveryStart, demand
      JR P heater
      COPY recoveryEnd, fullAt
      ${atLeast('fullAt', 'recoveryStart')}
      ${interpolate('demand', ['recoveryStart', 'none'], ['fullAt', 'full'], 'recovery')}
      heater: CMP heatStart, demand
      JR P cooler
      ${interpolate('demand', ['heatStart', 'none'], ['full', 'full'], 'heat')}
      JR done
      cooler: ${interpolate('demand', ['none', 'full'], ['coolEnd', 'none'], 'cool')}
      done:`,
    example: {
      about: 'A controller goes from 15.0 % to 80.0 %.',
      steps: [
        { set: { enable: 1, demand: 150 }, expect: { heat: 0, recovery: 0, cool: 500 } },
        { set: { demand: 800 }, expect: { heat: 500, recovery: 1000, cool: 0 } },
        { set: { enable: 0, demand: 0 }, expect: { heat: 0, recovery: 0, cool: 0 } },
      ],
    },
  },
  {
    id: 'stages',
    name: 'Stage sequence',
    caption: 'Stages',
    summary: 'Turns stages on one after another as a demand rises.',
    help: 'Each stage has an equal share of the range. It comes on when Y is more than the hysteresis into its share, and goes off when Y is back at the start of that. Each step waits for its delay. Without En all stop at once.',
    keywords: ['step controller', 'cascade', 'boilers'],
    stretch: { min: 2, max: 8 },
    inputs: [ENABLE, DEMAND],
    outputs: [kept(integer('count', 'N', 'How many are on')), repeated(bit('out', 'Q#'))],
    adjust: [
      { ...percent('hysteresis', 'Hysteresis', 50), max: 120 },
      seconds('upDelay', 'Delay of a step up', 600),
      seconds('downDelay', 'Delay of a step down', 300),
    ],
    variables: [stopwatch('more'), stopwatch('fewer'), ...registers('covered')],
    code: ({ rows, rows: { length } }) => `
      ${limit('count', 0, length)}
      MUL count, K 1000, covered
      SUB demand, hysteresis, tmp2
      MUL tmp2, K ${length}, tmp2
      ${holds('tmp2', '>', 'covered')}
      ANH enable
      ${delayed('more', 'upDelay')}
      JR L down
      INC count
      LD more, 0
      down: MUL demand, K ${length}, tmp2
      ADD tmp2, K 1000, tmp2
      ${holds('tmp2', '<=', 'covered')}
      ${delayed('fewer', 'downDelay')}
      JR L send
      DEC count
      LD fewer, 0
      send: STL enable
      ${loadIf(0, 'count')}
      ${each(rows, (row) => `${holds('count', '>=', row)}\nOUT out${row}`)}`,
    example: {
      about: 'Two boilers, with a minute between them.',
      steps: [
        { set: { enable: 1, demand: 800 }, wait: 61, expect: { out1: 1, out2: 0 } },
        { wait: 60, expect: { out2: 1, count: 2 } },
        { set: { demand: 500 }, wait: 31, expect: { out1: 1, out2: 0 } },
      ],
    },
  },
  {
    id: 'three-point',
    name: 'Three-point valve',
    caption: 'Three-point',
    summary: 'Moves an actuator that has an open and a close input to a position.',
    help: 'It reckons the position from the running time. After a cold start it first closes fully. At 0 and 100 % it drives on for a running time and a quarter, which corrects the reckoning, so the actuator needs limit switches. The outputs are never on together, and each start follows a pause of 0.5 s.',
    keywords: ['floating', 'raise lower', 'mixing valve'],
    inputs: [DEMAND],
    outputs: [
      kept(bit('open', 'Open')),
      kept(bit('close', 'Close')),
      integer('position', 'Pos', 'As reckoned, in tenths of a per cent'),
    ],
    adjust: [
      parameter('runTime', 'Running time', 1200, [10, 36_000], { decimals: 1, unit: 's' }),
      parameter('pulse', 'Shortest pulse', 10, [1, 600], { decimals: 1, unit: 's' }),
    ],
    variables: [
      kept(integer('travel')),
      kept(bit('known')),
      ...['atTop', 'atBottom', 'idle'].map(stopwatch),
      ...registers('wanted', 'full', 'gap', 'longRun'),
      ...flags('up', 'down', 'atEnd'),
    ],
    code: `
      STH open
      JR L closing
      ADD travel, elapsed, travel
      closing: STH close
      JR L aim
      SUB travel, elapsed, travel
      aim: ${limit('travel', 0, 'runTime')}
      LD full, 1000
      ${share('full', 'travel', 'runTime', 'position')}
      DIV runTime, K 4, longRun, tmp1
      ADD longRun, runTime, longRun
      ADD longRun, K ${REVERSING_PAUSE}, longRun
      ${holds('atBottom', '>=', 'longRun')}
      SET known
      LD wanted, 0
      STH known
      ${loadIf('demand', 'wanted')}
      ${share('runTime', 'wanted', 'full', 'gap')}
      SUB gap, travel, gap
      ${towards('up', 'open')}
      SUB K 0, gap, gap
      ${towards('down', 'close')}
      ${intoEnd(1000, 'atTop', 'up')}
      ${intoEnd(0, 'atBottom', 'down')}
      STL up
      RES open
      STL down
      RES close
      STL open
      ANL close
      ${delayed('idle', REVERSING_PAUSE)}
      JR L done
      STH up
      OUT open
      STH down
      OUT close
      ORH open
      ${loadIf(-1, 'idle')}
      done:`,
    example: {
      about: 'A valve that takes 40 s is closed at the start, and then opened by half.',
      values: { runTime: 400 },
      steps: [
        { set: { demand: 500 }, wait: 45, expect: { open: 0, close: 1 } },
        { wait: 10, expect: { open: 1, close: 0 } },
        { wait: 20, expect: { open: 0, close: 0, position: 500 } },
      ],
    },
  },
]);
