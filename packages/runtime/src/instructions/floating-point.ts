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
import type { Meaning, Meanings, Site } from '../translate/meaning';
import type { Operand } from '../translate/operand';
import { compare, setErrorIf } from './status';

interface Format {
  largest: number;
  /** Rounds to the format's precision. */
  round(value: Js): Js;
  read(register: Operand): Js;
  write(register: Operand, value: Js): Js;
}

const IEEE_MAX = (2 - 2 ** -23) * 2 ** 127;
const POWERS_OF_TEN = Array.from({ length: 21 }, (_, power) => Number(`1e${power}`));

const MOTOROLA = single(MOTOROLA_MAX, decodeMotorola, encodeMotorola);
const IEEE = single(IEEE_MAX, decodeIeee, encodeIeee);
const DOUBLE: Format = {
  largest: Number.MAX_VALUE,
  round: (value) => value,
  read: ({ cell }) => js`${decodeDouble}(cells[${cell}], cells[${cell} + 1])`,
  write: ({ cell }, value) => js`cells.set(${encodeDouble}(${value}), ${cell});`,
};

export const FLOATING_POINT: Meanings = {
  ...arithmetic('', MOTOROLA),
  ...arithmetic('E', IEEE),
  ...arithmetic('D', DOUBLE),
  EFPD: (site, a, target) => store(site, DOUBLE, IEEE.read(a), target),
  DFPE: (site, a, target) => store(site, IEEE, DOUBLE.read(a), target),
};

function single(
  largest: number,
  decode: (word: number) => number,
  encode: (value: number) => number,
): Format {
  return {
    largest,
    round: (value) => js`Math.fround(${value})`,
    read: ({ value }) => js`${decode}(${value})`,
    write: ({ cell }, value) => js`cells[${cell}] = ${encode}(${value});`,
  };
}

function arithmetic(prefix: string, format: Format): Meanings {
  const { read } = format;
  const binary = (operator: Js): Meaning => {
    return (site, a, b, target) =>
      store(site, format, js`${read(a)} ${operator} ${read(b)}`, target);
  };
  const unary = (operation: (value: number) => number): Meaning => {
    return (site, a, target) => store(site, format, js`${operation}(${read(a)})`, target);
  };

  const meanings: Meanings = {
    IFP: (site, register, power) =>
      store(site, format, js`${timesTenToThe}(${register.value}, ${power.value})`, register),
    FPI: (site, register, power) => js`
      const whole = Math.trunc(${format.round(js`${timesTenToThe}(${read(register)}, ${power.value})`)});
      ${setErrorIf(site, js`whole !== (whole | 0)`)}
      cells[${register.cell}] = result = whole | 0;
      error = 0;`,
    FADD: binary(js`+`),
    FSUB: binary(js`-`),
    FMUL: binary(js`*`),
    FDIV: binary(js`/`),
    FCMP: (site, a, b) => js`
      const a = ${read(a)}, b = ${read(b)};
      ${setErrorIf(site, js`Number.isNaN(a) || Number.isNaN(b)`)}
      ${compare(js`a`, js`b`)}`,
    FSQR: unary(Math.sqrt),
    FSIN: unary(Math.sin),
    FCOS: unary(Math.cos),
    FATAN: unary(Math.atan),
    FEXP: unary(Math.exp),
    FLN: unary(Math.log),
    FABS: unary(Math.abs),
  };
  return Object.fromEntries(Object.entries(meanings).map(([name, code]) => [prefix + name, code]));
}

/** A result that the format cannot hold sets E and is not stored. One too small becomes 0. */
function store(site: Site, format: Format, value: Js, target: Operand): Js {
  return js`
    const rounded = ${format.round(value)};
    ${setErrorIf(site, js`!(Math.abs(rounded) <= ${format.largest})`)}
    ${format.write(target, js`rounded`)}
    const stored = ${format.read(target)};
    ${compare(js`stored`, js`0`)}`;
}

/** Divides for a negative power, since 0.1 is not exact and 10 is. */
function timesTenToThe(value: number, power: number): number {
  const factor = POWERS_OF_TEN[Math.abs(power)] ?? NaN;
  return power < 0 ? value / factor : value * factor;
}
