import { each, family, type Workings } from './built-in';
import { bit, ENABLE, integer, PIN, repeated } from './members';
import { between } from './pieces/basics';
import { indexed } from './pieces/indexed';

interface Medium {
  type: 'bit' | 'integer';
  letter: string;
  last: string;
  /** How `__DYNAMICS__` calls it, if the build gives out addresses of it. */
  dynamic?: string;
}

const REGISTERS: Medium = { type: 'integer', letter: 'R', last: '__MAXREG__', dynamic: 'REGISTER' };
const FLAGS: Medium = { type: 'bit', letter: 'F', last: '__MAXFLAG__', dynamic: 'FLAG' };
const INPUTS: Medium = { type: 'bit', letter: 'I', last: '8191' };
const OUTPUTS: Medium = { ...INPUTS, letter: 'O' };

const ERROR = bit('error', 'Err');
const TABLE = { id: 'table', label: 'Array', accepts: ['R'] };
const INDEX = integer('index', 'Idx', 'From 0');
const READS =
  'Stretch it to read the following ones too. While one does not exist, all outputs are 0 and Err is 1.';
const WRITES =
  'Stretch it to write the following ones too. While one does not exist, nothing is written and Err is 1.';
const SPARES_DYNAMIC =
  'The dynamic range is refused likewise, because the FBoxes keep their state there.';
const FITTED = 'It cannot tell whether a module is fitted there.';

/** Sets `error`, and jumps to `done`, unless the register is from 0 to the expression. */
function refuseBeyond(register: string, last: string): string {
  return `
    LD tmp2, ${last}
    ${between(0, register, 'tmp2')}
    ACC C
    OUT error
    JR H done`;
}

function reader({ type, letter, last }: Medium): Workings {
  const clear = (row: number): string =>
    type === 'bit' ? `ACC L\nOUT out${row}` : `LD out${row}, 0`;
  const read = (row: number): string =>
    type === 'bit' ? `STHX ${letter} ${row - 1}\nOUT out${row}` : `GETX R ${row - 1}, out${row}`;
  return {
    caption: `Read ${letter}`,
    stretch: { min: 1, max: 16 },
    inputs: [integer('address', '#')],
    outputs: [ERROR, repeated(PIN[type]('out'))],
    lamp: 'error',
    code: ({ rows }) => `
      ${each(rows, clear)}
      ${refuseBeyond('address', `${last}-${rows.length - 1}`)}
      ${indexed('address', each(rows, read))}
      done:`,
  };
}

function writer({ type, letter, last, dynamic }: Medium): Workings {
  const write = (row: number): string =>
    type === 'bit' ? `STH in${row}\nOUTX ${letter} ${row - 1}` : `PUTX in${row}, R ${row - 1}`;
  const refuseDynamic = (further: number): string => `
    LD tmp2, __DYNAMICS__.__FIRST_${dynamic}__-${further}
    LD tmp3, __DYNAMICS__.__LAST_${dynamic}__
    ${between('tmp2', 'address', 'tmp3')}
    OUT error
    JR H done`;
  return {
    caption: `Write ${letter}`,
    stretch: { min: 1, max: 16 },
    inputs: [ENABLE, integer('address', '#'), repeated(PIN[type]('in'))],
    outputs: [ERROR],
    lamp: 'error',
    code: ({ rows }) => `
      ${refuseBeyond('address', `${last}-${rows.length - 1}`)}
      ${dynamic ? refuseDynamic(rows.length - 1) : ''}
      STH enable
      JR L done
      ${indexed('address', each(rows, write))}
      done:`,
  };
}

export const INDIRECT = family('indirect', 'Indirect', [
  {
    id: 'read-array',
    name: 'Read from array',
    caption: 'Read array',
    summary: 'Gives the element of an array of registers that a number selects.',
    help: "The field names an array's symbol. Beyond its ends the output is 0, and Err is 1.",
    keywords: ['table', 'lookup'],
    inputs: [INDEX],
    outputs: [integer('out', 'Out'), ERROR],
    operands: [TABLE],
    lamp: 'error',
    code: `
      LD out, 0
      ${refuseBeyond('index', '@ARRAYSIZE(table)-1')}
      ${indexed('index', 'GETX table, out')}
      done:`,
    example: {
      about: 'The array Speeds holds 0, 400 and 900.',
      operands: { table: 'Speeds' },
      il: ['Speeds PEQU R [3] := 0, 400, 900'],
      steps: [
        { set: { index: 2 }, expect: { out: 900, error: 0 } },
        { set: { index: 3 }, expect: { out: 0, error: 1 } },
      ],
    },
  },
  {
    id: 'write-array',
    name: 'Write to array',
    caption: 'Write array',
    summary: 'Writes the element of an array of registers that a number selects.',
    help: "The field names an array's symbol. Beyond its ends nothing is written, and Err is 1.",
    keywords: ['table'],
    inputs: [ENABLE, INDEX, integer('in', 'In')],
    outputs: [ERROR],
    operands: [TABLE],
    lamp: 'error',
    code: `
      ${refuseBeyond('index', '@ARRAYSIZE(table)-1')}
      STH enable
      JR L done
      ${indexed('index', 'PUTX in, table')}
      done:`,
    example: {
      about: 'The array Hours has a register for each hour, from R 100.',
      operands: { table: 'Hours' },
      il: ['Hours PEQU R 100[24]'],
      steps: [
        { set: { enable: 1, index: 6, in: 35 }, expect: { 'R 106': 35, error: 0 } },
        { set: { index: 24 }, expect: { 'R 124': 0, error: 1 } },
      ],
    },
  },
  {
    id: 'read-registers',
    name: 'Read registers by address',
    summary: 'Reads the register whose address is its input.',
    help: READS,
    ...reader(REGISTERS),
    example: {
      about: 'A panel asks for R 120.',
      steps: [{ set: { 'R 120': 215, address: 120 }, expect: { out1: 215, error: 0 } }],
    },
  },
  {
    id: 'write-registers',
    name: 'Write registers by address',
    summary: 'Writes the register whose address is its input.',
    help: `${WRITES} ${SPARES_DYNAMIC} For a dynamic array, use Write to array.`,
    ...writer(REGISTERS),
    example: {
      about: 'A panel changes R 120.',
      steps: [{ set: { enable: 1, address: 120, in1: 220 }, expect: { 'R 120': 220, error: 0 } }],
    },
  },
  {
    id: 'read-flags',
    name: 'Read flags by address',
    summary: 'Reads the flag whose address is its input.',
    help: READS,
    ...reader(FLAGS),
    example: {
      about: 'The alarm in F 205 is looked at.',
      steps: [{ set: { 'F 205': 1, address: 205 }, expect: { out1: 1, error: 0 } }],
    },
  },
  {
    id: 'write-flags',
    name: 'Write flags by address',
    summary: 'Writes the flag whose address is its input.',
    help: `${WRITES} ${SPARES_DYNAMIC}`,
    ...writer(FLAGS),
    example: {
      about: 'The command in F 205 is given.',
      steps: [{ set: { enable: 1, address: 205, in1: 1 }, expect: { 'F 205': 1, error: 0 } }],
    },
  },
  {
    id: 'read-inputs',
    name: 'Read inputs by address',
    summary: 'Reads the input or output whose address is its input.',
    help: `${READS} ${FITTED}`,
    ...reader(INPUTS),
    example: {
      about: 'One page serves whichever input is configured.',
      steps: [{ set: { 'I 17': 1, address: 17 }, expect: { out1: 1, error: 0 } }],
    },
  },
  {
    id: 'write-outputs',
    name: 'Write outputs by address',
    summary: 'Writes the output whose address is its input.',
    help: `${WRITES} ${FITTED} When the address changes, the former output stays as it was.`,
    ...writer(OUTPUTS),
    example: {
      about: 'One page serves whichever output is configured.',
      steps: [{ set: { enable: 1, address: 40, in1: 1 }, expect: { 'O 40': 1, error: 0 } }],
    },
  },
]);
