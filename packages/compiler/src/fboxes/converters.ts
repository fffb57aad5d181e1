import { each, family } from './built-in';
import { bit, choice, constant, float, integer, parameter, repeated } from './members';
import { between, HIGHEST, holds, loadIf } from './pieces/basics';
import { limitSize } from './pieces/saturating';

const POWER = constant(parameter('power', 'Power of ten', 0, [-9, 9]));
/** The greatest float that is sure to fit a register, whatever the rounding. */
const LARGEST_WHOLE = 2.147483e9;

const LARGEST_FLOAT = 9.2e18;

const NEAREST = `
  COPY out, tmp3
  FPI out, 0
  COPY out, tmp1
  IFP tmp1, 0
  FSUB tmp3, tmp1, tmp3
  LD tmp1, 2.0
  FMUL tmp3, tmp1, tmp3
  FPI tmp3, 0
  ADD out, tmp3, out`;

export const CONVERTERS = family('converter', 'Converter', [
  {
    id: 'bit-to-integer',
    name: 'Bit to integer',
    caption: 'Bit>Int',
    summary: 'Gives the number 1 or 0 for a bit.',
    help: 'Multiply by it to switch a value on and off.',
    inputs: [bit('in')],
    outputs: [integer('out')],
    code: `LD out, 0\nSTH in\n${loadIf(1, 'out')}`,
    example: {
      about: 'A state goes into a register, for a supervision system.',
      steps: [{ set: { in: 1 }, expect: { out: 1 } }],
    },
  },
  {
    id: 'integer-to-bit',
    name: 'Integer to bit',
    caption: 'Int>Bit',
    summary: 'Is 1 for any number but 0.',
    help: 'To get single bits out of a word, use Integer to bits.',
    inputs: [integer('in')],
    outputs: [bit('out')],
    code: `${holds('in', '<>', 0)}\nOUT out`,
    example: {
      about: 'A fan runs in any stage.',
      steps: [
        { set: { in: 2 }, expect: { out: 1 } },
        { set: { in: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'integer-to-float',
    name: 'Integer to float',
    caption: 'Int>Fp',
    summary: 'Turns an integer, times a power of ten, into a float.',
    help: 'The power -1 suits a value in tenths. Beyond 16,777,216 the last digits are rounded.',
    inputs: [integer('in')],
    outputs: [float('out')],
    adjust: [POWER],
    code: `
      COPY in, out
      IFP out, power`,
    example: {
      about: '215 tenths are 21.5 °C.',
      values: { power: -1 },
      steps: [{ set: { in: 215 }, expect: { out: 21.5 } }],
    },
  },
  {
    id: 'integer-to-large-float',
    name: 'Integer to float, with Err',
    caption: 'Int>Fp',
    summary: 'Turns an integer, times a power of ten up to 18, into a float.',
    help: 'A result that is too large for a float gives 0, and Err is 1.',
    inputs: [integer('in', 'Int')],
    outputs: [float('out', 'Fp'), bit('error', 'Err')],
    adjust: [{ ...POWER, min: -18, max: 18 }],
    lamp: 'error',
    code: ({ constants: { power = 0 } }) => {
      const largest = Math.floor(LARGEST_FLOAT / 10 ** power);
      return `
        COPY in, out
        ${largest > HIGHEST ? 'ACC H' : between(-largest, 'out', largest)}
        ACC C
        OUT error
        ${loadIf(0, 'out')}
        IFP out, power`;
    },
    example: {
      about: 'Ten times 10¹⁸ does not fit.',
      values: { power: 18 },
      steps: [
        { set: { in: 9 }, expect: { error: 0 } },
        { set: { in: 10 }, expect: { out: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'float-to-integer',
    name: 'Float to integer',
    caption: 'Fp>Int',
    summary: 'Turns a float, times a power of ten, into an integer.',
    help: 'The power 1 gives tenths. A result beyond about ±2,147,483,000 is held there, and Err is 1.',
    keywords: ['round', 'truncate'],
    inputs: [float('in')],
    outputs: [integer('out'), bit('error', 'Err')],
    adjust: [POWER, constant(choice('rounding', 'Rounding', ['Toward 0', 'To the nearest']))],
    lamp: 'error',
    code: ({ constants: { power = 0, rounding } }) => `
      LD tmp1, ${(LARGEST_WHOLE / 10 ** power).toExponential(6)}
      FABS in, out
      ${holds('out', '>', 'tmp1', 'FCMP')}
      OUT error
      COPY in, out
      ${limitSize('out')}
      ${rounding ? `LD tmp1, 1.0E${power}\nFMUL out, tmp1, out${NEAREST}` : 'FPI out, power'}`,
    example: {
      about: '21.46 °C are 215 tenths, to the nearest.',
      values: { power: 1, rounding: 1 },
      steps: [{ set: { in: 21.46 }, expect: { out: 215, error: 0 } }],
    },
  },
  {
    id: 'bits-to-integer',
    name: 'Bits to integer',
    caption: 'Pack',
    summary: 'Packs bits into an integer.',
    help: 'The top input is worth 1, the next 2, then 4, and so on. The 32nd is the sign.',
    stretch: { min: 2, max: 32 },
    inputs: [repeated(bit('in'))],
    outputs: [integer('out')],
    code: ({ rows }) => `
      LD out, 0
      ${each(rows.toReversed(), (row) => `STH in${row}\nSHIL out, 1`)}`,
    example: {
      about: 'Three faults make a status word.',
      size: 3,
      steps: [{ set: { in1: 0, in2: 1, in3: 1 }, expect: { out: 6 } }],
    },
  },
  {
    id: 'integer-to-bits',
    name: 'Integer to bits',
    caption: 'Unpack',
    summary: 'Unpacks the low bits of an integer.',
    help: 'The top output is the bit that is worth 1, the next 2, then 4, and so on.',
    stretch: { min: 1, max: 32 },
    inputs: [integer('in')],
    outputs: [repeated(bit('out'))],
    code: ({ rows }) => `
      COPY in, tmp1
      ACC L
      ${each(rows, (row) => `SHIR tmp1, 1\nOUT out${row}`)}`,
    example: {
      about: 'The status word of a drive.',
      size: 3,
      steps: [{ set: { in: 6 }, expect: { out1: 0, out2: 1, out3: 1 } }],
    },
  },
  {
    id: 'count-bits',
    name: 'Count bits',
    caption: 'Count',
    summary: 'Tells how many of its inputs are 1.',
    help: 'Compare the result with a number for a vote, such as two out of three.',
    stretch: { min: 2, max: 32 },
    inputs: [repeated(bit('in'))],
    outputs: [integer('out')],
    code: ({ rows }) => `
      LD out, 0
      ${each(rows, (row) => `STH in${row}\nJR L next\nINC out\nnext:`)}`,
    example: {
      about: 'Two of three boilers are firing.',
      size: 3,
      steps: [{ set: { in1: 1, in2: 0, in3: 1 }, expect: { out: 2 } }],
    },
  },
]);
