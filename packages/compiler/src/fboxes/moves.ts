import { shifted } from './any-type';
import { each, family, type Workings } from './built-in';
import {
  anyValue,
  bit,
  edge,
  freshEdge,
  integer,
  kept,
  registers,
  repeated,
  RESET,
  retained,
} from './members';
import { atLeast, atMost, holds, limit, loadIf } from './pieces/basics';
import { indexed } from './pieces/indexed';

const QUEUE_LENGTH = 32;

/** A word and its parts, which go by their letter in `MOV`. */
function parts(field: 'B' | 'W', labels: string[]): { split: Workings; join: Workings } {
  const places = [...labels.keys()];
  const pins = (id: string): Workings['outputs'] =>
    labels.map((label, place) => integer(`${id}${place + 1}`, label));
  return {
    split: {
      inputs: [integer('in')],
      outputs: pins('out'),
      code: each(
        places,
        (at) => `LD out${at + 1}, 0\nMOV in, ${field} ${at}, out${at + 1}, ${field} 0`,
      ),
    },
    join: {
      inputs: pins('in'),
      outputs: [integer('out')],
      code: each(places, (at) => `MOV in${at + 1}, ${field} 0, out, ${field} ${at}`),
    },
  };
}

const BYTES = parts('B', ['B0', 'B1', 'B2', 'B3']);
const HALVES = parts('W', ['Low', 'High']);

export const MOVES = family('move', 'Move', [
  {
    id: 'load',
    name: 'Load if enabled',
    caption: 'Load',
    summary: 'Gives the constant in its field while it is enabled, and otherwise its input.',
    help: 'In a row of them, the last that is enabled wins. For a value from a register, use Switch integer.',
    inputs: [bit('enable', 'En'), integer('in', 'In')],
    outputs: [integer('out', 'Out')],
    operands: [{ id: 'value', label: 'Value', accepts: ['K'] }],
    code: `
      COPY in, out
      STH enable
      JR L done
      LD out, value
      done:`,
    example: {
      about: 'Frost opens a valve fully.',
      operands: { value: '1000' },
      steps: [
        { set: { enable: 0, in: 350 }, expect: { out: 350 } },
        { set: { enable: 1 }, expect: { out: 1000 } },
      ],
    },
  },
  {
    id: 'gate',
    name: 'Move if enabled',
    caption: 'Gate',
    summary: 'Passes an integer on while it is enabled, and otherwise gives 0.',
    help: 'To keep the last value instead, use Hold.',
    inputs: [bit('enable', 'En'), integer('in', 'In')],
    outputs: [integer('out', 'Out')],
    code: `LD out, 0\nSTH enable\n${loadIf('in', 'out')}`,
    example: {
      about: 'A circuit asks for heat only while it runs.',
      steps: [
        { set: { enable: 1, in: 550 }, expect: { out: 550 } },
        { set: { enable: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'store',
    name: 'Store',
    summary: 'Takes the value of its input at a rising edge, and keeps it.',
    help: 'The value outlasts a power cut.',
    keywords: ['sample and hold', 'move and store'],
    inputs: [edge('store', 'Sto'), integer('in', 'In')],
    outputs: [retained(integer('out', 'Out'))],
    code: `STH store\n${loadIf('in', 'out')}`,
    example: {
      about: 'A meter reading is kept.',
      steps: [
        { set: { store: 1, in: 4711 }, expect: { out: 4711 } },
        { set: { in: 4712 }, expect: { out: 4711 } },
      ],
    },
  },
  {
    id: 'store-adjustable',
    name: 'Store, adjustable',
    caption: 'Store',
    summary:
      'Takes the value of its input at a rising edge, into a parameter that can also be set.',
    help: 'The value outlasts a power cut. Give the parameter a symbol to share it with other code.',
    keywords: ['sample and hold', 'move and store'],
    inputs: [freshEdge('store', 'Sto'), integer('in', 'In')],
    outputs: [integer('out', 'Out')],
    adjust: [anyValue('value', 'Stored value')],
    code: `STH store\n${loadIf('in', 'value')}\nCOPY value, out`,
    example: {
      about: 'A setpoint is 210 until a panel sends another.',
      values: { value: 210 },
      steps: [
        { set: { in: 225 }, expect: { out: 210 } },
        { set: { store: 1 }, expect: { out: 225 } },
      ],
    },
  },
  {
    id: 'write-if',
    name: 'Write if enabled',
    caption: 'Write',
    summary:
      'Writes its input to the register in its field while it is enabled, and gives what that holds.',
    help: 'The field also takes a timer or counter. Several of them can write to the same place.',
    keywords: ['load if enabled', 'conditional'],
    inputs: [bit('enable', 'En'), integer('in', 'In')],
    outputs: [integer('out', 'Out')],
    operands: [{ id: 'target', label: 'Target', accepts: ['R', 'T', 'C'] }],
    code: `STH enable\n${loadIf('in', 'target')}\nCOPY target, out`,
    example: {
      about: 'A mode is chosen, and stays.',
      operands: { target: 'R 7' },
      steps: [
        { set: { enable: 1, in: 2 }, expect: { out: 2, 'R 7': 2 } },
        { set: { enable: 0, in: 3 }, expect: { out: 2 } },
      ],
    },
  },
  {
    id: 'hold',
    name: 'Hold',
    summary: 'Follows its input while it is enabled, and otherwise keeps the last value.',
    help: 'The value outlasts a power cut.',
    keywords: ['track', 'freeze'],
    inputs: [bit('enable', 'En'), integer('in', 'In')],
    outputs: [retained(integer('out', 'Out'))],
    code: `STH enable\n${loadIf('in', 'out')}`,
    example: {
      about: 'A return temperature counts only while the pump runs.',
      steps: [
        { set: { enable: 1, in: 450 }, expect: { out: 450 } },
        { set: { enable: 0, in: 300 }, expect: { out: 450 } },
      ],
    },
  },
  {
    id: 'peaks',
    name: 'Least and greatest',
    caption: 'Peaks',
    summary: 'Remembers the least and the greatest value of its input.',
    help: 'Both start from the input at the very first call and at Res. They outlast a power cut.',
    keywords: ['drag pointer', 'minimum', 'maximum'],
    inputs: [integer('in', 'In'), RESET],
    outputs: [retained(integer('min', 'Min')), retained(integer('max', 'Max'))],
    variables: [retained(bit('started'))],
    code: `
      STH reset
      ORL started
      JR L compare
      SET started
      COPY in, min
      COPY in, max
      compare: ${atMost('min', 'in')}
      ${atLeast('max', 'in')}`,
    example: {
      about: 'The outdoor temperatures of a day.',
      steps: [
        { set: { in: 40 } },
        { set: { in: 125 } },
        { set: { in: 80 }, expect: { min: 40, max: 125 } },
      ],
    },
  },
  {
    id: 'history',
    name: 'History',
    summary: 'Keeps the last values that it was told to store, the newest on top.',
    help: 'They outlast a power cut.',
    keywords: ['shift register', 'delay line'],
    stretch: { min: 2, max: 32 },
    inputs: [edge('store', 'Sto'), integer('in', 'In')],
    outputs: [repeated(retained(integer('out', '#')))],
    code: ({ rows }) => `
      STH store
      JR L done
      ${shifted('integer', rows)}
      done:`,
    example: {
      about: 'The consumption of the last two days.',
      steps: [
        { set: { store: 1, in: 310 } },
        { set: { store: 0 } },
        { set: { store: 1, in: 280 }, expect: { out1: 280, out2: 310 } },
      ],
    },
  },
  {
    id: 'queue',
    name: 'Queue',
    summary: `Keeps up to ${QUEUE_LENGTH} integers, and gives them back in the order in which they came.`,
    help: 'Out is the oldest, or 0 while there is none, and Take drops it. A value that is put into a full queue is lost. Res empties it, and so does a cold start.',
    keywords: ['fifo', 'buffer'],
    inputs: [integer('in', 'In'), edge('put', 'Put'), edge('take', 'Take'), RESET],
    outputs: [integer('out', 'Out'), kept(integer('count', 'N')), bit('full', 'Full')],
    variables: [
      { ...integer('slots'), size: QUEUE_LENGTH },
      kept(integer('oldest')),
      ...registers('place'),
    ],
    code: `
      ${limit('count', 0, QUEUE_LENGTH)}
      ${holds('count', '>', 0)}
      ANH take
      JR L add
      DEC count
      INC oldest
      DIV oldest, K ${QUEUE_LENGTH}, tmp1, oldest
      add: ${holds('count', '<', QUEUE_LENGTH)}
      ANH put
      JR L clear
      ADD oldest, count, place
      DIV place, K ${QUEUE_LENGTH}, tmp1, place
      ${indexed('place', 'PUTX in, slots')}
      INC count
      clear: STH reset
      ${loadIf(0, 'count')}
      ${indexed('oldest', 'GETX slots, out')}
      ${holds('count', '=', 0)}
      ${loadIf(0, 'out')}
      ${holds('count', '=', QUEUE_LENGTH)}
      OUT full`,
    example: {
      about: 'Floors 3 and 1 call a goods lift.',
      steps: [
        { set: { in: 3, put: 1 } },
        { set: { put: 0 } },
        { set: { in: 1, put: 1 }, expect: { out: 3, count: 2 } },
        { set: { take: 1 }, expect: { out: 1, count: 1 } },
      ],
    },
  },
  {
    id: 'split-bytes',
    name: 'Split into bytes',
    caption: 'Bytes',
    summary: 'Takes a word apart into four bytes.',
    help: 'B0 is the lowest. Each is from 0 to 255.',
    ...BYTES.split,
    example: {
      about: 'A version number 0102H.',
      steps: [{ set: { in: 258 }, expect: { out1: 2, out2: 1, out3: 0, out4: 0 } }],
    },
  },
  {
    id: 'join-bytes',
    name: 'Join bytes',
    caption: 'Join',
    summary: 'Puts four bytes together into a word.',
    help: 'B0 is the lowest. Only the low 8 bits of each input count.',
    ...BYTES.join,
    example: {
      about: 'A command 2 for channel 1.',
      steps: [{ set: { in1: 2, in2: 1, in3: 0, in4: 0 }, expect: { out: 258 } }],
    },
  },
  {
    id: 'split-halves',
    name: 'Split into halves',
    caption: 'Halves',
    summary: 'Takes a word apart into two of 16 bits.',
    help: 'Each is from 0 to 65535.',
    keywords: ['modbus'],
    ...HALVES.split,
    example: {
      about: 'A count goes to a device with registers of 16 bits.',
      steps: [{ set: { in: 100000 }, expect: { out1: 34464, out2: 1 } }],
    },
  },
  {
    id: 'join-halves',
    name: 'Join halves',
    caption: 'Join',
    summary: 'Puts two words of 16 bits together.',
    help: 'Only the low 16 bits of each input count.',
    keywords: ['modbus'],
    ...HALVES.join,
    example: {
      about: 'A meter sends its reading in two registers.',
      steps: [{ set: { in1: 34464, in2: 1 }, expect: { out: 100000 } }],
    },
  },
]);
