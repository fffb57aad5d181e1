import { commaSeparated, evaluate, type Helper, js, type Js } from '../translate/js';
import type { Meaning, Meanings } from '../translate/meaning';
import { DOUBLE, type FloatFormat, IEEE, MOTOROLA } from './float-formats';
import { setErrorIf } from './status';

/** The cells of the operands, as a calculation's code knows them. */
const [FIRST, SECOND, THIRD] = [js`first`, js`second`, js`third`];
/** What a calculation gives in place of the sign of its result. */
const FAILED = 2;
const POWERS_OF_TEN = Array.from({ length: 21 }, (_, power) => Number(`1e${power}`));

export const FLOATING_POINT: Meanings = {
  ...arithmetic('', MOTOROLA),
  ...arithmetic('E', IEEE),
  ...arithmetic('D', DOUBLE),
  EFPD: storing(DOUBLE, IEEE.read(FIRST), SECOND),
  DFPE: storing(IEEE, DOUBLE.read(FIRST), SECOND),
};

function arithmetic(prefix: string, format: FloatFormat): Meanings {
  const [a, b] = [format.read(FIRST), format.read(SECOND)];
  const scaled = (value: Js): Js => js`${timesTenToThe}(${value}, cells[${SECOND}])`;

  const meanings: Meanings = {
    IFP: storing(format, scaled(js`cells[${FIRST}]`), FIRST),
    FPI: calculation(js`
      const whole = Math.trunc(${format.round(scaled(a))});
      if (whole !== (whole | 0)) return ${FAILED};
      cells[${FIRST}] = whole;
      return Math.sign(whole | 0);`),
    FADD: storing(format, js`${a} + ${b}`, THIRD),
    FSUB: storing(format, js`${a} - ${b}`, THIRD),
    FMUL: storing(format, js`${a} * ${b}`, THIRD),
    FDIV: storing(format, js`${a} / ${b}`, THIRD),
    FCMP: calculation(js`
      const a = ${a}, b = ${b};
      return a < b ? -1 : a > b ? 1 : a === b ? 0 : ${FAILED};`),
    FSQR: storing(format, js`Math.sqrt(${a})`, SECOND),
    FSIN: storing(format, js`Math.sin(${a})`, SECOND),
    FCOS: storing(format, js`Math.cos(${a})`, SECOND),
    FATAN: storing(format, js`Math.atan(${a})`, SECOND),
    FEXP: storing(format, js`Math.exp(${a})`, SECOND),
    FLN: storing(format, js`Math.log(${a})`, SECOND),
    FABS: storing(format, js`Math.abs(${a})`, SECOND),
  };
  return Object.fromEntries(Object.entries(meanings).map(([name, code]) => [prefix + name, code]));
}

/** A result that the format cannot hold sets E and is not stored. One too small becomes 0. */
function storing(format: FloatFormat, value: Js, target: Js): Meaning {
  return calculation(js`
    const rounded = ${format.round(value)};
    if (!(Math.abs(rounded) <= ${format.largest})) return ${FAILED};
    ${format.write(target, js`rounded`)}
    const stored = ${format.read(target)};
    return stored < 0 ? -1 : stored > 0 ? 1 : 0;`);
}

/**
 * Each calculation is a function of its own that takes and gives only integers. Written into a
 * stretch, its codecs would not be inlined, and every float between them would be allocated.
 */
function calculation(body: Js): Meaning {
  let calculate: Helper | undefined;
  return (site, ...operands) => {
    calculate ??= evaluate(js`(cells, ${FIRST}, ${SECOND}, ${THIRD}) => { ${body} }`, {}) as Helper;
    return js`
      const sign = ${calculate}(cells, ${commaSeparated(operands.map(({ cell }) => cell))});
      ${setErrorIf(site, js`sign === ${FAILED}`)}
      result = sign;
      error = 0;`;
  };
}

/** Divides for a negative power, since 0.1 is not exact and 10 is. */
function timesTenToThe(value: number, power: number): number {
  const factor = POWERS_OF_TEN[Math.abs(power)] ?? NaN;
  return power < 0 ? value / factor : value * factor;
}
