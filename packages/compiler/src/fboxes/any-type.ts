// FBoxes that work alike on several types of wire.
import type { DataType } from '@pcd/model/fupla';
import { each, type Workings } from './built-in';
import { bit, PIN, repeated } from './members';
import { type atLeast, holds, limit, move, type Relation } from './pieces/basics';

type NumberType = Exclude<DataType, 'bit'>;

const COMPARE = { integer: 'CMP', float: 'FCMP' };

export function transfer(type: DataType): Workings {
  return {
    caption: 'Move',
    keywords: ['direct transfer', 'copy'],
    stretch: { min: 1, max: 32 },
    inputs: [repeated(PIN[type]('in'))],
    outputs: [repeated(PIN[type]('out'))],
    code: ({ rows }) => each(rows, (row) => move(type, `in${row}`, `out${row}`)),
  };
}

export function unary(type: NumberType, caption: string, code: string): Workings {
  return { caption, inputs: [PIN[type]('in')], outputs: [PIN[type]('out')], code };
}

export function binary(type: NumberType, caption: string, code: string): Workings {
  return { ...unary(type, caption, code), inputs: [PIN[type]('in1'), PIN[type]('in2')] };
}

/** Starts with the first input in `out`, and takes in one further input after another. */
export function fold(type: NumberType, caption: string, next: (input: string) => string): Workings {
  return {
    caption,
    stretch: { min: 2, max: 16 },
    inputs: [repeated(PIN[type]('in'))],
    outputs: [PIN[type]('out')],
    code: ({ rows }) => each(rows, (row) => (row === 1 ? 'COPY in1, out' : next(`in${row}`))),
  };
}

export function extreme(type: NumberType, caption: string, hold: typeof atLeast): Workings {
  return fold(type, caption, (input) => hold('out', input, COMPARE[type]));
}

export function limiter(type: NumberType): Workings {
  const pin = PIN[type];
  return {
    caption: 'Limit',
    keywords: ['clamp'],
    inputs: [pin('min', 'Min'), pin('in', 'In'), pin('max', 'Max')],
    outputs: [pin('out')],
    code: `
      COPY in, out
      ${limit('out', 'min', 'max', COMPARE[type])}`,
  };
}

export function comparison(type: NumberType, relation: Relation): Workings {
  return {
    ...binary(type, relation, `${holds('in1', relation, 'in2', COMPARE[type])}\nOUT out`),
    keywords: ['compare', 'cmp', relation],
    outputs: [bit('out')],
  };
}

/** Each output takes the value of the one above it, and the top one that of `in`. */
export function shifted(type: DataType, rows: number[]): string {
  return each(rows.toReversed(), (row) =>
    move(type, row > 1 ? `out${row - 1}` : 'in', `out${row}`),
  );
}
