import { js, type Js } from '../translate/js';
import type { Meaning, Meanings } from '../translate/meaning';
import type { Operand } from '../translate/operand';

const FIELD_BITS: Partial<Record<string, number>> = { Q: 1, N: 4, B: 8, W: 16, L: 32 };

const load: Meaning = (_, target, { value }) =>
  target.byMedium(js`${target.write(value)};`, js`if (accu) ${target.write(value)};`);

export function copy(source: Operand, target: Operand): Js {
  return js`result = ${source.value}; ${target.write(js`result`)};`;
}

export const MOVING: Meanings = {
  LD: load,
  LDL: load,
  LDH: (_, target, half) =>
    js`${target.write(js`${target.value} & 0xffff | ${half.value} << 16`)};`,
  COPY: (_, source, target) => copy(source, target),
  MOV: (_, source, from, target, to) =>
    js`${target.write(withField(target.value, to, fieldOf(source.value, from)))};`,
  DSP: (_, { value }) => js`cpu.memory.display = ${value};`,
};

function fieldOf(word: Js, { type, number: position }: Operand): Js {
  const bits = FIELD_BITS[type];
  if (!bits) return js`${digitOf}(${word}, ${10 ** position})`;
  return js`(${word} >> ${bits * position} & ${(2 ** bits - 1) | 0})`;
}

function withField(word: Js, { type, number: position }: Operand, value: Js): Js {
  const bits = FIELD_BITS[type];
  if (!bits) return js`${withDigit}(${word}, ${10 ** position}, ${value})`;
  const mask = (2 ** bits - 1) << (bits * position);
  return js`${word} & ${~mask} | ${value} << ${bits * position} & ${mask}`;
}

function digitOf(word: number, weight: number): number {
  return Math.floor(Math.abs(word) / weight) % 10;
}

/** The word keeps its sign, and takes the last digit of the value. */
function withDigit(word: number, weight: number, value: number): number {
  const size = Math.abs(word) + (digitOf(value, 1) - digitOf(word, weight)) * weight;
  return (word < 0 ? -size : size) | 0;
}
