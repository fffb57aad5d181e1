import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { XOB } from '../cpu/xob-causes';
import type { Action, Meaning, Meanings } from '../translate/meaning';

/** How a number is laid out on a run of bits: in binary, or in BCD with four bits to a digit. */
interface Layout {
  base: 2 | 10;
  /** The most significant bit has the lowest address. */
  reversed: boolean;
}

type RunAction = Action<[count: number, first: number, word: number]>;

export const BIT_RUNS: Meanings = {
  BITI: reading({ base: 2, reversed: false }),
  BITIR: reading({ base: 2, reversed: true }),
  DIGI: reading({ base: 10, reversed: false }),
  DIGIR: reading({ base: 10, reversed: true }),
  BITO: writing({ base: 2, reversed: false }),
  BITOR: writing({ base: 2, reversed: true }),
  DIGO: writing({ base: 10, reversed: false }),
  DIGOR: writing({ base: 10, reversed: true }),
};

function reading({ base, reversed }: Layout): Meaning {
  const width = bitsPerDigit(base);
  const read: RunAction = (cpu, task, count, first, target) => {
    const { media } = cpu.memory;
    const bits = count * width;
    if (!claimRun(cpu, task, first, bits)) return;
    let value = 0;
    for (let bit = 0; bit < bits; bit++) {
      const isSet = media.get(first + (reversed ? bits - 1 - bit : bit)) !== 0;
      if (isSet) value += base === 2 ? 1 << bit : (1 << (bit % 4)) * 10 ** (bit >> 2);
    }
    task.result = value | 0;
    media.set(target, task.result);
  };
  return (site, count, first, target) => site.perform(read, count.value, first.cell, target.cell);
}

function writing({ base, reversed }: Layout): Meaning {
  const width = bitsPerDigit(base);
  const write: RunAction = (cpu, task, count, first, value) => {
    const bits = count * width;
    if (!claimRun(cpu, task, first, bits)) return;
    let rest = base === 2 ? value >>> 0 : Math.abs(value);
    for (let bit = 0; bit < bits; bit++) {
      const state = ((rest % base) >> (bit % width)) & 1;
      cpu.memory.media.set(first + (reversed ? bits - 1 - bit : bit), state);
      if ((bit + 1) % width === 0) rest = Math.floor(rest / base);
    }
  };
  return (site, count, source, first) => site.perform(write, count.value, first.cell, source.value);
}

function bitsPerDigit(base: Layout['base']): number {
  return base === 2 ? 1 : 4;
}

/** Tells whether the medium has this run of addresses, and charges the work of going through it. */
export function claimRun(cpu: Cpu, task: Task, first: number, count: number): boolean {
  const fits = cpu.memory.media.holdsRun(first, count);
  if (fits) task.fuel -= count;
  else cpu.raise(XOB.outOfRange, task);
  return fits;
}
