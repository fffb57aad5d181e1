/** The largest Motorola float, about 9.22E18. */
export const MOTOROLA_MAX = (1 - 2 ** -24) * 2 ** 63;

const SIGN = 0x80;
const BIAS = 64;
const scratch = new DataView(new ArrayBuffer(8));

/**
 * The PCD's own float, as a register holds it: a 24-bit mantissa in [0.5, 1), the sign, and a 7-bit
 * exponent. Rounds to the nearest. Too large a value gives the largest float; too small a one, or
 * NaN, gives 0.
 */
export function encodeMotorola(value: number): number {
  const size = Math.min(Math.abs(value), MOTOROLA_MAX);
  if (!(size >= 2 ** -66)) return 0;
  // A single has the same 24 bits of mantissa, so it does the rounding.
  const single = encodeIeee(size);
  const exponent = (single >>> 23) - 126 + BIAS;
  if (exponent < 0) return 0;
  return ((single | 0x80_0000) << 8) | (value < 0 ? SIGN : 0) | exponent;
}

const MOTOROLA_SCALES = Float64Array.from({ length: 256 }, (_, lowByte) => {
  return (lowByte & SIGN ? -1 : 1) * 2 ** ((lowByte & ~SIGN) - BIAS - 24);
});

export function decodeMotorola(word: number): number {
  const mantissa = word >>> 8;
  return mantissa === 0 ? 0 : mantissa * (MOTOROLA_SCALES[word & 0xff] ?? 0);
}

export function encodeIeee(value: number): number {
  scratch.setFloat32(0, value);
  return scratch.getInt32(0);
}

export function decodeIeee(word: number): number {
  scratch.setInt32(0, word);
  return scratch.getFloat32(0);
}

/** The shortest decimal number that is stored as this word. */
export function shortestFloat(word: number, format: 'FLOAT' | 'IEEE'): number {
  const [decode, encode] =
    format === 'IEEE' ? [decodeIeee, encodeIeee] : [decodeMotorola, encodeMotorola];
  const exact = decode(word);
  const rounded = [6, 7, 8, 9].map((digits) => Number(exact.toPrecision(digits)));
  return rounded.find((near) => encode(near) === (word | 0)) ?? exact;
}

/** A double fills two registers. We put the high half in the first. */
export function encodeDouble(value: number): [high: number, low: number] {
  scratch.setFloat64(0, value);
  return [scratch.getInt32(0), scratch.getInt32(4)];
}

export function decodeDouble(high: number, low: number): number {
  scratch.setInt32(0, high);
  scratch.setInt32(4, low);
  return scratch.getFloat64(0);
}
