import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { js } from '../translate/js';
import type { Meaning, Meanings } from '../translate/meaning';
import { CONDITIONS, setAccu } from './status';

const start: Meaning = (_, { bit }) => setAccu(bit);
const out: Meaning = (_, { cell }) => js`cells[${cell}] = accu;`;

export const BIT_LOGIC: Meanings = {
  STH: start,
  STHS: start,
  STL: (_, { bit }) => setAccu(js`${bit} ^ 1`),

  // AND binds tighter than OR: once a whole term was true, the latch holds the ACCU at 1.
  ANH: (_, { bit }) => js`accu = accu & ${bit} | latch;`,
  ANL: (_, { bit }) => js`accu = accu & (${bit} ^ 1) | latch;`,
  ORH: (_, { bit }) => js`latch = accu; accu |= ${bit};`,
  ORL: (_, { bit }) => js`latch = accu; accu |= ${bit} ^ 1;`,
  XOR: (_, { bit }) => setAccu(js`accu ^ ${bit}`),

  ACC: ({ statement: { condition = 'H' } }) => {
    if (condition === 'H' || condition === 'L') return setAccu(js`${condition === 'H' ? 1 : 0}`);
    return setAccu(js`${CONDITIONS[condition]} ? 1 : 0`);
  },
  DYN: (_, { cell }) => js`
    const before = cells[${cell}];
    cells[${cell}] = accu;
    ${setAccu(js`accu & (before ^ 1)`)}`,

  OUT: out,
  OUTS: out,
  SET: (_, { cell }) => js`cells[${cell}] |= accu;`,
  RES: (_, { cell }) => js`cells[${cell}] &= accu ^ 1;`,
  COM: (_, { cell }) => js`cells[${cell}] ^= accu;`,
  SETD: (site, bit, delay) => site.perform(writeLater, bit.cell, 1, delay.value),
  RESD: (site, bit, delay) => site.perform(writeLater, bit.cell, 0, delay.value),
};

function writeLater(cpu: Cpu, task: Task, cell: number, value: number, delay: number): void {
  if (task.accu) cpu.timers.writeLater(cell, value, delay);
}
