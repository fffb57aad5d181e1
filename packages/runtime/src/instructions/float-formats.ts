import {
  decodeDouble,
  decodeIeee,
  decodeMotorola,
  encodeDouble,
  encodeIeee,
  encodeMotorola,
  MOTOROLA_MAX,
} from '@pcd/compiler/image';
import { js, type Js } from '../translate/js';

/** How generated code reads and writes the floats of one format. */
export interface FloatFormat {
  largest: number;
  /** Rounds to the format's precision. */
  round(value: Js): Js;
  read(cell: Js): Js;
  write(cell: Js, value: Js): Js;
}

const IEEE_MAX = (2 - 2 ** -23) * 2 ** 127;

export const MOTOROLA = single(MOTOROLA_MAX, decodeMotorola, encodeMotorola);
export const IEEE = single(IEEE_MAX, decodeIeee, encodeIeee);
export const DOUBLE: FloatFormat = {
  largest: Number.MAX_VALUE,
  round: (value) => value,
  read: (cell) => js`${decodeDouble}(cells[${cell}], cells[${cell} + 1])`,
  write: (cell, value) => js`[cells[${cell}], cells[${cell} + 1]] = ${encodeDouble}(${value});`,
};

function single(
  largest: number,
  decode: (word: number) => number,
  encode: (value: number) => number,
): FloatFormat {
  return {
    largest,
    round: (value) => js`Math.fround(${value})`,
    read: (cell) => js`${decode}(cells[${cell}])`,
    write: (cell, value) => js`cells[${cell}] = ${encode}(${value});`,
  };
}
