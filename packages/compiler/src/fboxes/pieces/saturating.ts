// An overflow would set the error flag, so these look first, and give the nearest result that fits.
import { atLeast, HIGHEST, limit, LOWEST } from './basics';

export function add(a: string, b: string, result: string): string {
  return saturating('ADD', a, b, result);
}

export function subtract(a: string, b: string, result: string): string {
  return saturating('SUB', a, b, result);
}

/** Holds `a` to what leaves room for `b`. */
function saturating(mnemonic: 'ADD' | 'SUB', a: string, b: string, result: string): string {
  const [inverse, downward] = mnemonic === 'ADD' ? ['SUB', 'N'] : ['ADD', 'P'];
  return `
    CMP ${b}, K 0
    JR ${downward} goes_down
    LD tmp1, ${HIGHEST}
    ${inverse} tmp1, ${b}, tmp1
    CMP tmp1, ${a}
    JR room_known
    goes_down: LD tmp1, ${LOWEST}
    ${inverse} tmp1, ${b}, tmp1
    CMP ${a}, tmp1
    room_known: JR N no_room
    COPY ${a}, tmp1
    no_room: ${mnemonic} tmp1, ${b}, ${result}`;
}

export function multiply(a: string, b: string, result: string): string {
  return `
    CMP ${b}, K 0
    JR Z product_fits
    LD tmp2, ${HIGHEST}
    JR N by_negative
    CMP ${a}, K 0
    JR P end_known
    JR product_negative
    by_negative: CMP ${a}, K 0
    JR N end_known
    ADD ${b}, K 1, tmp1
    JR Z product_fits
    product_negative: LD tmp2, ${LOWEST}
    end_known: DIV tmp2, ${b}, tmp1, tmp3
    CMP ${a}, tmp1
    JR Z product_fits
    JR N below_quotient
    CMP ${a}, K 0
    JR N product_fits
    JR product_full
    below_quotient: CMP ${a}, K 0
    JR P product_fits
    product_full: COPY tmp2, ${result}
    JR product_done
    product_fits: MUL ${a}, ${b}, ${result}
    product_done:`;
}

export function negate(register: string): string {
  return `
    ${atLeast(register, -HIGHEST)}
    SUB K 0, ${register}, ${register}`;
}

/** Just short of the largest float, so that no rounding carries a result beyond it. */
const LARGEST_FLOAT = '9.2E18';

/** Holds a float from minus to plus the float in `tmp1`. */
export function limitSize(register: string): string {
  return `
    LD tmp2, 0
    FSUB tmp2, tmp1, tmp2
    ${limit(register, 'tmp2', 'tmp1', 'FCMP')}`;
}

/** Works on halves, which cannot overflow. */
export function subtractFloats(a: string, b: string, result: string): string {
  return `
    LD tmp4, 0.5
    FMUL ${b}, tmp4, tmp1
    FMUL ${a}, tmp4, tmp3
    FSUB tmp3, tmp1, tmp3
    LD tmp1, ${LARGEST_FLOAT}
    FMUL tmp1, tmp4, tmp1
    ${limitSize('tmp3')}
    FDIV tmp3, tmp4, ${result}`;
}

/** Holds `a` to what leaves room for `b`. A divisor must not be 0. */
export function scaleFloat(mnemonic: 'FMUL' | 'FDIV', a: string, b: string, to: string): string {
  const [inverse, shrinks] = mnemonic === 'FMUL' ? ['FDIV', 'N'] : ['FMUL', 'P'];
  return `
    COPY ${a}, tmp3
    FABS ${b}, tmp2
    LD tmp1, 1.0
    FCMP tmp2, tmp1
    JR ${shrinks} float_fits
    LD tmp1, ${LARGEST_FLOAT}
    ${inverse} tmp1, tmp2, tmp1
    ${limitSize('tmp3')}
    float_fits: ${mnemonic} tmp3, ${b}, ${to}`;
}
