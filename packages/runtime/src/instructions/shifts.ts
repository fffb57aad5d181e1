import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { XOB } from '../cpu/xob-causes';
import { numberOf } from '../memory/cells';
import { js, type Js } from '../translate/js';
import type { Meaning, Meanings } from '../translate/meaning';
import { claimRun } from './bit-runs';
import { setAccu } from './status';

const ACCU_IN_EVERY_BIT = js`(0 - accu)`;

export const SHIFTS: Meanings = {
  SHIL: shiftLeft(ACCU_IN_EVERY_BIT),
  SHIR: shiftRight(ACCU_IN_EVERY_BIT),
  ROTL: shiftLeft(js`word`),
  ROTR: shiftRight(js`word`),
  SHIU: (site, first, last) => site.perform(shiftRegisters, first.cell, last.cell, 1),
  SHID: (site, first, last) => site.perform(shiftRegisters, first.cell, last.cell, -1),
  ROTU: (site, first, last) => site.perform(rotateRegisters, first.cell, last.cell, 1),
  ROTD: (site, first, last) => site.perform(rotateRegisters, first.cell, last.cell, -1),
};

// JavaScript cannot shift by 32, so these stop one short, where the last bit out can be read.
function shiftLeft(incoming: Js): Meaning {
  return (_, { cell, value }, bits) => js`
    const word = ${value}, oneShort = word << (${bits.value} - 1);
    cells[${cell}] = oneShort << 1 | ${incoming} >>> (32 - ${bits.value});
    ${setAccu(js`oneShort >> 31 & 1`)}`;
}

function shiftRight(incoming: Js): Meaning {
  return (_, { cell, value }, bits) => js`
    const word = ${value}, oneShort = word >>> (${bits.value} - 1) | 0;
    cells[${cell}] = oneShort >>> 1 | ${incoming} << (32 - ${bits.value});
    ${setAccu(js`oneShort & 1`)}`;
}

function shiftRegisters(cpu: Cpu, task: Task, one: number, other: number, step: number): void {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  if (numberOf(low) + step < 0) return cpu.raise(XOB.outOfRange, task);
  if (!claimRun(cpu, task, Math.min(low, low + step), high - low + 2)) return;
  const { cells } = cpu.memory.media;
  cells.copyWithin(low + step, low, high + 1);
  cells[step > 0 ? low : high] = 0;
}

function rotateRegisters(cpu: Cpu, task: Task, one: number, other: number, step: number): void {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  if (!claimRun(cpu, task, low, high - low + 1)) return;
  const { media } = cpu.memory;
  const [leaving, entering] = step > 0 ? [high, low] : [low, high];
  const value = media.get(leaving);
  if (step > 0) media.cells.copyWithin(low + 1, low, high);
  else media.cells.copyWithin(low, low + 1, high + 1);
  media.set(entering, value);
}
