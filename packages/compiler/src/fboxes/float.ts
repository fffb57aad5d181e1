import { binary, comparison, extreme, fold, limiter, transfer, unary } from './any-type';
import { family, type Workings } from './built-in';
import { bit, float } from './members';
import { atLeast, atMost, holds } from './pieces/basics';
import { scaleFloat, subtractFloats } from './pieces/saturating';

const SATURATES = 'A result beyond ±9.2E18 is held there.';
const RADIANS = 'Angles are in radians: 180° are 3.14159.';

/** While `isUndefined` leaves a 1 in the ACCU, the result is 0 and the error is shown. */
function partial(workings: Workings, isUndefined: string, code: string): Workings {
  return {
    ...workings,
    outputs: [float('out'), bit('error', 'Err')],
    lamp: 'error',
    code: `
      LD out, 0
      ${isUndefined}
      OUT error
      JR H done
      ${code}
      done:`,
  };
}

export const FLOAT = family('float', 'Floating point', [
  {
    id: 'move',
    name: 'Move float',
    summary: 'Passes each float on as it is.',
    help: 'It goes between two connectors, which no wire may join directly.',
    ...transfer('float'),
    example: {
      about: 'A factor is handed on.',
      steps: [{ set: { in1: 1.163 }, expect: { out1: 1.163 } }],
    },
  },
  {
    id: 'add',
    name: 'Add floats',
    summary: 'Adds its inputs.',
    help: `A float has about seven digits, so a small value is lost in a large sum. ${SATURATES}`,
    ...fold(
      'float',
      '+',
      (input) => `
        LD tmp5, 0
        FSUB tmp5, ${input}, tmp5
        ${subtractFloats('out', 'tmp5', 'out')}`,
    ),
    example: {
      about: 'The power of two boilers, in kW.',
      steps: [{ set: { in1: 82.5, in2: 40.25 }, expect: { out: 122.75 } }],
    },
  },
  {
    id: 'subtract',
    name: 'Subtract floats',
    summary: 'Takes the lower input from the upper one.',
    help: SATURATES,
    ...binary('float', '-', subtractFloats('in1', 'in2', 'out')),
    example: {
      about: 'The pressure across a filter, in bar.',
      steps: [{ set: { in1: 2.5, in2: 2.125 }, expect: { out: 0.375 } }],
    },
  },
  {
    id: 'multiply',
    name: 'Multiply floats',
    summary: 'Multiplies its two inputs.',
    help: SATURATES,
    ...binary('float', '×', scaleFloat('FMUL', 'in1', 'in2', 'out')),
    example: {
      about: 'A flow in l/s becomes one in m³/h.',
      steps: [{ set: { in1: 2.5, in2: 3.6 }, expect: { out: 9 } }],
    },
  },
  {
    id: 'divide',
    name: 'Divide floats',
    summary: 'Divides the upper input by the lower one.',
    help: `While the divisor is 0, the result is 0 and Err is 1. ${SATURATES}`,
    ...partial(
      binary('float', 'Div', ''),
      `FABS in2, tmp1\n${holds('tmp1', '=', 'out', 'FCMP')}`,
      scaleFloat('FDIV', 'in1', 'in2', 'out'),
    ),
    example: {
      about: 'A heat pump gives 14 kW for 4 kW, and then stops.',
      steps: [
        { set: { in1: 14, in2: 4 }, expect: { out: 3.5, error: 0 } },
        { set: { in2: 0 }, expect: { out: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'absolute',
    name: 'Absolute float',
    summary: 'Drops the sign.',
    help: 'Use it on a difference, to learn how far two values are apart.',
    ...unary('float', 'Abs', 'FABS in, out'),
    example: {
      about: 'A flow in either direction.',
      steps: [{ set: { in: -0.75 }, expect: { out: 0.75 } }],
    },
  },
  {
    id: 'square-root',
    name: 'Square root of float',
    summary: 'Gives the square root.',
    help: 'While the input is negative, the result is 0 and Err is 1.',
    ...partial(unary('float', 'Sqrt', ''), holds('in', '<', 'out', 'FCMP'), 'FSQR in, out'),
    example: {
      about: 'A flow follows the root of the pressure across an orifice.',
      steps: [
        { set: { in: 6.25 }, expect: { out: 2.5, error: 0 } },
        { set: { in: -0.1 }, expect: { out: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'logarithm',
    name: 'Natural logarithm',
    summary: 'Gives the logarithm to the base e.',
    help: 'Divide it by 2.302585 for the base 10. While the input is 0 or less, the result is 0 and Err is 1.',
    ...partial(unary('float', 'Ln', ''), holds('in', '<=', 'out', 'FCMP'), 'FLN in, out'),
    example: {
      about: 'An NTC sensor has twice its rated resistance.',
      steps: [{ set: { in: 2 }, expect: { out: 0.693147, error: 0 } }],
    },
  },
  {
    id: 'exponential',
    name: 'Exponential',
    summary: 'Raises e to the power of its input.',
    help: 'While the input is above 43.6, the result would not fit: it is then 0, and Err is 1.',
    ...partial(
      unary('float', 'Exp', ''),
      `LD tmp1, 43.6\n${holds('in', '>', 'tmp1', 'FCMP')}`,
      'FEXP in, out',
    ),
    example: {
      about: 'What is left of a difference after one time constant.',
      steps: [{ set: { in: -1 }, expect: { out: 0.367879, error: 0 } }],
    },
  },
  {
    id: 'sine',
    name: 'Sine',
    summary: 'Gives the sine of an angle.',
    help: RADIANS,
    ...unary('float', 'Sin', 'FSIN in, out'),
    example: {
      about: 'The sun stands 30° high.',
      steps: [{ set: { in: 0.523599 }, expect: { out: 0.5 } }],
    },
  },
  {
    id: 'cosine',
    name: 'Cosine',
    summary: 'Gives the cosine of an angle.',
    help: RADIANS,
    ...unary('float', 'Cos', 'FCOS in, out'),
    example: {
      about: 'The power factor at a phase angle of 0.45.',
      steps: [{ set: { in: 0.45 }, expect: { out: 0.900447 } }],
    },
  },
  {
    id: 'arc-tangent',
    name: 'Arc tangent',
    summary: 'Gives the angle that has this tangent.',
    help: RADIANS,
    ...unary('float', 'Atan', 'FATAN in, out'),
    example: {
      about: 'A slope of 1 is 45°.',
      steps: [{ set: { in: 1 }, expect: { out: 0.785398 } }],
    },
  },
  {
    id: 'minimum',
    name: 'Minimum of floats',
    summary: 'Gives the least of its inputs.',
    help: 'With a constant on one input, it is an upper limit.',
    ...extreme('float', 'Min', atMost),
    example: {
      about: 'The pump serves the branch with the least pressure.',
      steps: [{ set: { in1: 0.8, in2: 0.55 }, expect: { out: 0.55 } }],
    },
  },
  {
    id: 'maximum',
    name: 'Maximum of floats',
    summary: 'Gives the greatest of its inputs.',
    help: 'With a constant on one input, it is a lower limit.',
    ...extreme('float', 'Max', atLeast),
    example: {
      about: 'The higher of two currents.',
      steps: [{ set: { in1: 11.2, in2: 12.6 }, expect: { out: 12.6 } }],
    },
  },
  {
    id: 'limit',
    name: 'Limit float',
    summary: 'Holds a float from Min to Max.',
    help: 'If Min is above Max, the output is Max.',
    ...limiter('float'),
    example: {
      about: 'A drive runs from 20 to 50 Hz.',
      steps: [{ set: { min: 20, in: 12.5, max: 50 }, expect: { out: 20 } }],
    },
  },
  {
    id: 'greater',
    name: 'Float greater',
    summary: 'Is 1 while the upper input is greater than the lower one.',
    help: 'Invert the output for less or equal.',
    ...comparison('float', '>'),
    example: {
      about: 'A pressure is above 2.5 bar.',
      steps: [
        { set: { in1: 2.5, in2: 2.5 }, expect: { out: 0 } },
        { set: { in1: 2.51 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'less',
    name: 'Float less',
    summary: 'Is 1 while the upper input is less than the lower one.',
    help: 'Invert the output for greater or equal.',
    ...comparison('float', '<'),
    example: {
      about: 'Power flows back into the grid.',
      steps: [
        { set: { in1: 0.2, in2: 0 }, expect: { out: 0 } },
        { set: { in1: -0.2 }, expect: { out: 1 } },
      ],
    },
  },
  {
    id: 'near',
    name: 'Floats near',
    caption: 'Near',
    summary: 'Is 1 while A and B differ by no more than a tolerance.',
    help: 'Calculated floats are seldom exactly equal. With a tolerance of 0, they must be.',
    keywords: ['compare', 'equal'],
    inputs: [float('in1', 'A'), float('in2', 'B'), { ...float('tolerance', 'Tol'), unwired: 0 }],
    outputs: [bit('out')],
    code: `
      ${subtractFloats('in1', 'in2', 'tmp1')}
      FABS tmp1, tmp1
      ${holds('tmp1', '<=', 'tolerance', 'FCMP')}
      OUT out`,
    example: {
      about: 'A drive has reached its speed, to within 0.5 Hz.',
      steps: [
        { set: { in1: 44, in2: 45, tolerance: 0.5 }, expect: { out: 0 } },
        { set: { in1: 44.7 }, expect: { out: 1 } },
      ],
    },
  },
]);
