import type { DataType } from '@pcd/model/fupla';
import { each, family, type Workings } from './built-in';
import { bit, integer, PIN, repeated } from './members';
import { between, holds, loadIf, move } from './pieces/basics';

const BY_NUMBER = 'The top one is number 0.';
const SELECT = integer('select', 'Slc');
const ERROR = bit('error', 'Err');

function clear(type: DataType, target: string): string {
  return type === 'bit' ? `ACC L\nOUT ${target}` : `LD ${target}, 0`;
}

function moveIf(type: DataType, source: string): string {
  return `JR L next\n${move(type, source, 'out')}\nnext:`;
}

function reportRange(rows: number[]): string {
  return `${between(0, 'select', rows.length - 1)}\nACC C\nOUT error`;
}

function changeover(type: DataType): Workings {
  const pin = PIN[type];
  return {
    caption: 'Switch',
    keywords: ['select', 'changeover', 'if'],
    inputs: [bit('select', 'Slc'), pin('in0', 'I0'), pin('in1', 'I1')],
    outputs: [pin('out')],
    code: `${move(type, 'in0', 'out')}\nSTH select\n${moveIf(type, 'in1')}`,
  };
}

function byNumber(type: DataType): Workings {
  return {
    caption: 'Mux',
    keywords: ['multiplexer'],
    stretch: { min: 2, max: 32 },
    inputs: [SELECT, repeated(PIN[type]('in'))],
    outputs: [PIN[type]('out'), ERROR],
    lamp: 'error',
    code: ({ rows }) => `
      ${clear(type, 'out')}
      ${each(rows, (row) => `${holds('select', '=', row - 1)}\n${moveIf(type, `in${row}`)}`)}
      ${reportRange(rows)}`,
  };
}

function byPriority(type: DataType): Workings {
  return {
    caption: 'Priority',
    keywords: ['multiplexer', 'mux'],
    stretch: { min: 2, max: 16 },
    inputs: [repeated(PIN[type]('in', 'I#')), repeated(bit('enable', 'E#'))],
    outputs: [PIN[type]('out')],
    code: ({ rows }) => `
      ${clear(type, 'out')}
      ${each(rows.toReversed(), (row) => `STH enable${row}\n${moveIf(type, `in${row}`)}`)}`,
  };
}

export const SELECTORS = family('selector', 'Selector', [
  {
    id: 'switch-bit',
    name: 'Switch bit',
    summary: 'Gives one of two bits.',
    help: 'It gives I0 while Slc is 0, and I1 while it is 1.',
    ...changeover('bit'),
    example: {
      about: 'A fan obeys the schedule, or a local switch.',
      steps: [
        { set: { select: 0, in0: 1, in1: 0 }, expect: { out: 1 } },
        { set: { select: 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'switch-integer',
    name: 'Switch integer',
    summary: 'Gives one of two integers.',
    help: 'It gives I0 while Slc is 0, and I1 while it is 1.',
    ...changeover('integer'),
    example: {
      about: 'The setpoints for night and day.',
      steps: [
        { set: { select: 0, in0: 170, in1: 210 }, expect: { out: 170 } },
        { set: { select: 1 }, expect: { out: 210 } },
      ],
    },
  },
  {
    id: 'switch-float',
    name: 'Switch float',
    summary: 'Gives one of two floats.',
    help: 'It gives I0 while Slc is 0, and I1 while it is 1.',
    ...changeover('float'),
    example: {
      about: 'The prices of two tariffs.',
      steps: [{ set: { select: 1, in0: 0.18, in1: 0.27 }, expect: { out: 0.27 } }],
    },
  },
  {
    id: 'bit-by-number',
    name: 'Select bit by number',
    summary: 'Gives the bit that a number selects.',
    help: `${BY_NUMBER} A number without an input gives 0, and Err is 1.`,
    ...byNumber('bit'),
    example: {
      about: 'The feedback of whichever pump leads.',
      steps: [{ set: { select: 1, in1: 0, in2: 1 }, expect: { out: 1, error: 0 } }],
    },
  },
  {
    id: 'integer-by-number',
    name: 'Select integer by number',
    summary: 'Gives the integer that a number selects.',
    help: `${BY_NUMBER} A number without an input gives 0, and Err is 1.`,
    ...byNumber('integer'),
    example: {
      about: 'A speed for each fan stage.',
      size: 3,
      steps: [
        { set: { select: 2, in1: 0, in2: 400, in3: 900 }, expect: { out: 900, error: 0 } },
        { set: { select: 3 }, expect: { out: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'bit-by-priority',
    name: 'Select bit by priority',
    summary: 'Gives the topmost bit that is enabled.',
    help: 'While none is enabled, it gives 0.',
    ...byPriority('bit'),
    example: {
      about: 'The fire brigade overrules the schedule.',
      steps: [
        { set: { in1: 0, in2: 1, enable2: 1 }, expect: { out: 1 } },
        { set: { enable1: 1 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'integer-by-priority',
    name: 'Select integer by priority',
    summary: 'Gives the topmost integer that is enabled.',
    help: 'While none is enabled, it gives 0.',
    ...byPriority('integer'),
    example: {
      about: 'Charging the hot water tank comes before heating.',
      steps: [
        { set: { in1: 750, in2: 480, enable2: 1 }, expect: { out: 480 } },
        { set: { enable1: 1 }, expect: { out: 750 } },
      ],
    },
  },
  {
    id: 'distribute',
    name: 'Distribute',
    caption: 'Demux',
    summary: 'Passes an integer to each output that is enabled.',
    help: 'The other outputs are 0.',
    keywords: ['demultiplexer'],
    stretch: { min: 2, max: 32 },
    inputs: [integer('in', 'In'), repeated(bit('enable', 'E#'))],
    outputs: [repeated(integer('out', 'Q#'))],
    code: ({ rows }) =>
      each(rows, (row) => `LD out${row}, 0\nSTH enable${row}\n${loadIf('in', `out${row}`)}`),
    example: {
      about: 'A speed goes to the pump that runs.',
      steps: [{ set: { in: 650, enable2: 1 }, expect: { out1: 0, out2: 650 } }],
    },
  },
  {
    id: 'decode',
    name: 'Number to one bit',
    caption: 'Decode',
    summary: 'Turns on the one output that a number selects.',
    help: `${BY_NUMBER} A number without an output turns all off, and Err is 1.`,
    keywords: ['demultiplexer', 'one hot'],
    stretch: { min: 2, max: 32 },
    inputs: [SELECT],
    outputs: [ERROR, repeated(bit('out'))],
    lamp: 'error',
    code: ({ rows }) => `
      ${each(rows, (row) => `${holds('select', '=', row - 1)}\nOUT out${row}`)}
      ${reportRange(rows)}`,
    example: {
      about: 'A lamp for each of three modes.',
      size: 3,
      steps: [{ set: { select: 1 }, expect: { out1: 0, out2: 1, out3: 0, error: 0 } }],
    },
  },
  {
    id: 'encode',
    name: 'First bit to number',
    caption: 'Encode',
    summary: 'Gives the number of the topmost input that is 1.',
    help: 'They are numbered from 1, and 0 means that none is.',
    keywords: ['priority encoder'],
    stretch: { min: 2, max: 32 },
    inputs: [repeated(bit('in', '#'))],
    outputs: [integer('out')],
    code: ({ rows }) => `
      LD out, 0
      ${each(rows.toReversed(), (row) => `STH in${row}\n${loadIf(row, 'out')}`)}`,
    example: {
      about: 'The most urgent fault goes to a Blink code.',
      size: 3,
      steps: [{ set: { in2: 1, in3: 1 }, expect: { out: 2 } }],
    },
  },
]);
