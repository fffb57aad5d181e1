// Pieces of IL. Each may overwrite the status flags and `tmp1` to `tmp4`, but not the ACCU unless it
// says so. Their labels hold a `_`, and those of the FBoxes' own code do not.
import type { DataType } from '@pcd/model/fupla';
import { fitsK } from '../../fupla/limits';

/** A register or a number. */
export type Value = string | number;

export const HIGHEST = 2 ** 31 - 1;
export const LOWEST = -(2 ** 31);

export function load(value: Value, target: string): string {
  if (value === target) return '';
  return typeof value === 'number' ? `LD ${target}, ${value}` : `COPY ${value}, ${target}`;
}

export function move(type: DataType, source: string, target: string): string {
  return type === 'bit' ? `STH ${source}\nOUT ${target}` : load(source, target);
}

/** An instruction whose operands may be any number. Only one may be too large for a `K`. */
export function calculate(mnemonic: string, ...operands: Value[]): string {
  const large = operands.find((value) => typeof value === 'number' && !fitsK(value));
  const texts = operands.map((value) => {
    if (typeof value === 'string') return value;
    return fitsK(value) ? `K ${value}` : 'tmp1';
  });
  return `${large === undefined ? '' : load(large, 'tmp1')}\n${mnemonic} ${texts.join(', ')}`;
}

export type Relation = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** Leaves in the ACCU whether the relation holds. */
export function holds(a: Value, relation: Relation, b: Value, mnemonic = 'CMP'): string {
  const operands = relation === '>' || relation === '<=' ? [b, a] : [a, b];
  const flag = { '=': 'Z', '<>': 'Z\nACC C', '<': 'N', '>': 'N', '<=': 'P', '>=': 'P' }[relation];
  return `${calculate(mnemonic, ...operands)}\nACC ${flag}`;
}

/** Leaves in the ACCU whether the value is from `low` to `high`. */
export function between(low: Value, value: string, high: Value): string {
  return `
    ${holds(value, '>=', low)}
    JR L range_known
    ${holds(value, '<=', high)}
    range_known:`;
}

export function atLeast(register: string, low: Value, compare = 'CMP'): string {
  return `
    ${calculate(compare, register, low)}
    JR P high_enough
    ${load(low, register)}
    high_enough:`;
}

export function atMost(register: string, high: Value, compare = 'CMP'): string {
  return `
    ${calculate(compare, high, register)}
    JR P low_enough
    ${load(high, register)}
    low_enough:`;
}

/** Where the limits cross, the upper one wins. */
export function limit(register: string, low: Value, high: Value, compare = 'CMP'): string {
  return `${atLeast(register, low, compare)}\n${atMost(register, high, compare)}`;
}

/** Loads the value only if the ACCU is 1. */
export function loadIf(value: Value, target: string): string {
  return `
    JR L not_loaded
    ${load(value, target)}
    not_loaded:`;
}

/** Adds 1 if the ACCU is 1, but stops at the highest integer. */
export function countIf(register: string): string {
  return `
    JR L not_counted
    ${atMost(register, HIGHEST - 1)}
    INC ${register}
    not_counted:`;
}

export function mask(source: string, bits: number, target: string): string {
  return `
    LD tmp1, 0${bits.toString(16).toUpperCase()}H
    AND ${source}, tmp1, ${target}`;
}
