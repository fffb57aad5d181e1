import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { XOB } from '../cpu/xob-causes';
import { isConstant, mediumCell, numberOf } from '../memory/cells';
import { type DataBlock, isWritable, readWord, wordCount, writeWord } from '../memory/data-blocks';
import { js, type Js } from '../translate/js';
import type { Meanings } from '../translate/meaning';
import type { Operand } from '../translate/operand';
import { claimRun } from './bit-runs';
import { copy } from './moving';

// A text or DB arrives here as the constant cell of its number.
export const DATA_TRANSFER: Meanings = {
  GET: (site, source, target) =>
    ifData(source, () => site.perform(getBlock, source.cell, target.cell), copy(source, target)),
  PUT: (site, source, target) =>
    ifData(target, () => site.perform(putBlock, source.cell, target.cell), copy(source, target)),
  TFR: (site, a, b, c) => site.perform(transfer, a.cell, b.cell, c.cell),
  TFRI: (site, a, b, c) => site.perform(transferIndirectly, a.cell, b.cell, c.cell),
};

function ifData({ type, cell }: Operand, forData: () => Js, otherwise: Js): Js {
  if (type === 'parameter') return js`if (${isConstant}(${cell})) { ${forData()} } ${otherwise}`;
  return type === 'TEXT' || type === 'DB' ? forData() : otherwise;
}

function getBlock(cpu: Cpu, task: Task, data: number, first: number): void {
  const block = readable(cpu, numberOf(data));
  if (!block) return cpu.raise(XOB.errorFlag, task);
  const count = wordCount(block);
  if (!claimRun(cpu, task, first, count)) return;
  for (let position = 0; position < count; position++) {
    task.result = readWord(block, position);
    cpu.memory.media.set(first + position, task.result);
  }
}

function putBlock(cpu: Cpu, task: Task, first: number, data: number): void {
  const block = writable(cpu, numberOf(data));
  if (!block) return cpu.raise(XOB.errorFlag, task);
  const count = wordCount(block);
  if (!claimRun(cpu, task, first, count)) return;
  for (let position = 0; position < count; position++) {
    task.result = cpu.memory.media.get(first + position);
    writeWord(block, position, task.result);
  }
}

function transfer(cpu: Cpu, task: Task, a: number, b: number, c: number): void {
  const { media } = cpu.memory;
  if (isConstant(a)) readElement(cpu, task, numberOf(a), media.get(b), c);
  else writeElement(cpu, task, a, numberOf(b), media.get(c));
}

/** Each operand gives a type, and the number of the register that holds the address. */
function transferIndirectly(cpu: Cpu, task: Task, a: number, b: number, c: number): void {
  const { media } = cpu.memory;
  const pointedAt = (operand: number): number => media.get(mediumCell('R', numberOf(operand)));
  const word = isConstant(a) ? c : a;
  const firstOfMedium = word - numberOf(word);
  const cell = firstOfMedium + pointedAt(word);

  if (cell < firstOfMedium || cell > media.lastCellOf(word)) cpu.raise(XOB.errorFlag, task);
  else if (isConstant(a)) readElement(cpu, task, pointedAt(a), media.get(b), cell);
  else writeElement(cpu, task, cell, pointedAt(b), media.get(c));
}

function readElement(cpu: Cpu, task: Task, data: number, position: number, target: number): void {
  const block = readable(cpu, data);
  if (!hasPosition(block, position)) return cpu.raise(XOB.errorFlag, task);
  task.result = readWord(block, position);
  task.error = 0;
  cpu.memory.media.set(target, task.result);
}

function writeElement(cpu: Cpu, task: Task, source: number, data: number, position: number): void {
  const block = writable(cpu, data);
  if (!hasPosition(block, position)) return cpu.raise(XOB.errorFlag, task);
  task.result = cpu.memory.media.get(source);
  task.error = 0;
  writeWord(block, position, task.result);
}

function readable(cpu: Cpu, number: number): DataBlock | undefined {
  return cpu.memory.dataBlocks.get(number);
}

function writable(cpu: Cpu, number: number): DataBlock | undefined {
  return isWritable(number) ? readable(cpu, number) : undefined;
}

function hasPosition(block: DataBlock | undefined, position: number): block is DataBlock {
  return block !== undefined && position >= 0 && position < wordCount(block);
}
