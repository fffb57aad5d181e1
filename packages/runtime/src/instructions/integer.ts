import { XOB } from '../cpu/xob-causes';
import { js, type Js } from '../translate/js';
import type { Meaning, Meanings, Site } from '../translate/meaning';
import type { Operand } from '../translate/operand';
import { setErrorIf } from './status';

const HIGHEST = 2 ** 31 - 1;

export const INTEGER: Meanings = {
  ADD: (site, a, b, target) => store(site, js`${a.value} + ${b.value}`, target),
  SUB: (site, a, b, target) => store(site, js`${a.value} - ${b.value}`, target),
  // A double drops the low bits of a large product, so imul supplies them.
  MUL: (site, a, b, target) =>
    store(site, js`${a.value} * ${b.value}`, target, js`Math.imul(${a.value}, ${b.value})`),
  DIV: (site, a, b, quotient, remainder) => js`
    const dividend = ${a.value}, divisor = ${b.value};
    ${setErrorIf(site, js`divisor === 0`)}
    result = dividend / divisor | 0;
    ${quotient.write(js`result`)};
    ${remainder.write(js`dividend - Math.imul(result, divisor) | 0`)};
    ${setErrorIf(site, js`divisor === -1 && dividend === ${-HIGHEST - 1}`)}
    error = 0;`,
  SQR: (site, a, target) => js`
    ${setErrorIf(site, js`${a.value} < 0`)}
    ${store(site, js`Math.sqrt(${a.value}) | 0`, target)}`,
  CMP: (_, a, b) => js`
    const exact = ${a.value} - ${b.value};
    result = exact | 0;
    if (result !== exact) result = exact < 0 ? -1 : 1;
    error = 0;`,

  INC: count(
    1,
    (site, { value }) =>
      js`${setErrorIf(site, js`${value} === ${HIGHEST}`)} result = ${value} + 1;`,
  ),
  DEC: count(-1, (_, { value }) => js`result = Math.max(0, ${value} - 1);`),

  AND: (_, a, b, target) => storeBits(js`${a.value} & ${b.value}`, target),
  OR: (_, a, b, target) => storeBits(js`${a.value} | ${b.value}`, target),
  EXOR: (_, a, b, target) => storeBits(js`${a.value} ^ ${b.value}`, target),
  NOT: (_, a, target) => storeBits(js`~${a.value}`, target),
};

/** An overflow leaves the low 32 bits, and sets E. */
function store(site: Site, exact: Js, target: Operand, lowBits = js`result`): Js {
  return js`
    const exact = ${exact};
    result = exact | 0;
    if (result !== exact) { ${storeBits(lowBits, target)} ${site.fail(XOB.errorFlag)} }
    cells[${target.cell}] = result;
    error = 0;`;
}

function storeBits(value: Js, { cell }: Operand): Js {
  return js`cells[${cell}] = result = ${value};`;
}

/** A register always counts. A counter does so only while the ACCU is 1, and never wraps round. */
function count(step: number, nextCount: Meaning): Meaning {
  return (site, target) =>
    target.byMedium(
      store(site, js`${target.value} + ${step}`, target),
      js`if (accu) { ${nextCount(site, target)} cells[${target.cell}] = result; error = 0; }`,
    );
}
