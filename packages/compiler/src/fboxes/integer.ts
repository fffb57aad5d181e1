import { binary, extreme, fold, limiter, transfer, unary } from './any-type';
import { each, family } from './built-in';
import { bit, integer, registers, repeated } from './members';
import { atLeast, atMost } from './pieces/basics';
import { add, multiply, negate, subtract } from './pieces/saturating';
import { divideRounded } from './pieces/scaling';

const SATURATES = 'A result that no register can hold becomes the highest or the lowest integer.';

export const INTEGER = family('integer', 'Integer', [
  {
    id: 'move',
    name: 'Move integer',
    summary: 'Passes each integer on as it is.',
    help: 'It goes between two connectors, which no wire may join directly.',
    ...transfer('integer'),
    example: {
      about: 'A setpoint is handed to a second controller.',
      steps: [{ set: { in1: 215 }, expect: { out1: 215 } }],
    },
  },
  {
    id: 'add',
    name: 'Add',
    summary: 'Adds its inputs.',
    help: `They are added from the top. ${SATURATES}`,
    ...fold('integer', '+', (input) => add('out', input, 'out')),
    keywords: ['sum', 'plus'],
    example: {
      about: 'A setpoint of 21.0 °C is corrected by -1.5 K.',
      steps: [{ set: { in1: 210, in2: -15 }, expect: { out: 195 } }],
    },
  },
  {
    id: 'subtract',
    name: 'Subtract',
    summary: 'Takes the lower input from the upper one.',
    help: SATURATES,
    ...binary('integer', '-', subtract('in1', 'in2', 'out')),
    keywords: ['difference', 'minus'],
    example: {
      about: 'The spread between flow and return.',
      steps: [{ set: { in1: 700, in2: 520 }, expect: { out: 180 } }],
    },
  },
  {
    id: 'multiply',
    name: 'Multiply',
    summary: 'Multiplies its two inputs.',
    help: SATURATES,
    ...binary('integer', '×', multiply('in1', 'in2', 'out')),
    keywords: ['product', 'times'],
    example: {
      about: '5 minutes become tenths of a second.',
      steps: [{ set: { in1: 5, in2: 600 }, expect: { out: 3000 } }],
    },
  },
  {
    id: 'divide',
    name: 'Divide',
    caption: 'Div',
    summary: 'Divides A by B, and gives the remainder too.',
    help: 'It rounds toward 0, so the remainder has the sign of A. While B is 0, both results are 0 and Err is 1.',
    keywords: ['quotient', 'modulo', 'remainder'],
    inputs: [integer('dividend', 'A'), integer('divisor', 'B')],
    outputs: [integer('quotient', 'A/B'), integer('remainder', 'A%B'), bit('error', 'Err')],
    lamp: 'error',
    code: `
      LD quotient, 0
      LD remainder, 0
      CMP divisor, K 0
      ACC Z
      OUT error
      JR H done
      LD tmp1, -1
      CMP divisor, tmp1
      JR Z turn
      DIV dividend, divisor, quotient, remainder
      JR done
      turn: COPY dividend, quotient
      ${negate('quotient')}
      done:`,
    example: {
      about: '135 minutes are 2 hours and 15 minutes.',
      steps: [
        { set: { dividend: 135, divisor: 60 }, expect: { quotient: 2, remainder: 15, error: 0 } },
        { set: { divisor: 0 }, expect: { quotient: 0, remainder: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'negate',
    name: 'Negate',
    summary: 'Turns the sign round.',
    help: 'The lowest integer becomes the highest.',
    ...unary('integer', 'Neg', `COPY in, out\n${negate('out')}`),
    example: {
      about: 'A setback of 3.0 K becomes a correction.',
      steps: [{ set: { in: 30 }, expect: { out: -30 } }],
    },
  },
  {
    id: 'absolute',
    name: 'Absolute value',
    summary: 'Drops the sign.',
    help: 'The lowest integer becomes the highest.',
    ...unary('integer', 'Abs', `COPY in, out\nCMP out, K 0\nJR P done\n${negate('out')}\ndone:`),
    example: {
      about: 'The size of a deviation.',
      steps: [{ set: { in: -12 }, expect: { out: 12 } }],
    },
  },
  {
    id: 'square-root',
    name: 'Square root',
    summary: 'Gives the whole part of the square root.',
    help: 'A negative input gives 0, as suits a pressure sensor that drifts below its zero.',
    ...unary('integer', 'Sqrt', `COPY in, out\n${atLeast('out', 0)}\nSQR out, out`),
    example: {
      about: 'An air flow follows the root of a pressure difference.',
      steps: [
        { set: { in: 150 }, expect: { out: 12 } },
        { set: { in: -2 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'minimum',
    name: 'Minimum',
    summary: 'Gives the least of its inputs.',
    help: 'Use it to let a limiting controller override the main one.',
    ...extreme('integer', 'Min', atMost),
    example: {
      about: 'The colder of two rooms leads.',
      steps: [{ set: { in1: 215, in2: 198 }, expect: { out: 198 } }],
    },
  },
  {
    id: 'maximum',
    name: 'Maximum',
    summary: 'Gives the greatest of its inputs.',
    help: 'Use it to gather the demands of several circuits.',
    ...extreme('integer', 'Max', atLeast),
    example: {
      about: 'The boiler serves the circuit that needs the hottest water.',
      steps: [{ set: { in1: 450, in2: 620 }, expect: { out: 620 } }],
    },
  },
  {
    id: 'average',
    name: 'Average',
    summary: 'Gives the mean of its inputs.',
    help: 'It is rounded to the nearest, and is right even where the sum would not fit a register.',
    keywords: ['mean'],
    stretch: { min: 2, max: 16 },
    inputs: [repeated(integer('in'))],
    outputs: [integer('out')],
    variables: registers('part', 'rest', 'rests'),
    // The last steps give the rests the sign of the sum, so that a half is rounded away from 0.
    code: ({ rows, rows: { length } }) => `
      LD out, 0
      LD rests, 0
      ${each(
        rows,
        (row) => `
          DIV in${row}, K ${length}, part, rest
          ADD out, part, out
          ADD rests, rest, rests`,
      )}
      DIV rests, K ${length}, part, rests
      ADD out, part, out
      JR Z round
      LD part, -1
      JR N carry
      LD part, 1
      carry: SUB out, part, out
      MUL part, K ${length}, part
      ADD rests, part, rests
      round: ${divideRounded('rests', length, 'rests')}
      ADD out, rests, out`,
    example: {
      about: 'Three sensors in one hall.',
      size: 3,
      steps: [{ set: { in1: 201, in2: 210, in3: 215 }, expect: { out: 209 } }],
    },
  },
  {
    id: 'median',
    name: 'Middle of three',
    caption: 'Median',
    summary: 'Gives the input that lies between the two others.',
    help: 'With three sensors for one value, the failure of any one has no effect.',
    inputs: [integer('in1'), integer('in2'), integer('in3')],
    outputs: [integer('out')],
    variables: registers('lower'),
    code: `
      COPY in1, lower
      ${atMost('lower', 'in2')}
      COPY in1, out
      ${atLeast('out', 'in2')}
      ${atMost('out', 'in3')}
      ${atLeast('out', 'lower')}`,
    example: {
      about: 'The second sensor has a broken wire.',
      steps: [{ set: { in1: 652, in2: 4000, in3: 648 }, expect: { out: 652 } }],
    },
  },
  {
    id: 'limit',
    name: 'Limit',
    summary: 'Holds a value from Min to Max.',
    help: 'If Min is above Max, the output is Max.',
    ...limiter('integer'),
    example: {
      about: 'A supply air setpoint stays from 16.0 to 28.0 °C.',
      steps: [
        { set: { min: 160, in: 220, max: 280 }, expect: { out: 220 } },
        { set: { in: 350 }, expect: { out: 280 } },
      ],
    },
  },
]);
