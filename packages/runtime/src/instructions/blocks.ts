import type { Block } from '@pcd/compiler/image';
import type { ChartCall } from '../cpu/chart';
import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { XOB } from '../cpu/xob-causes';
import { commaSeparated, js, NOTHING } from '../translate/js';
import type { Meaning, Meanings } from '../translate/meaning';
import { resolveArgument } from '../translate/operand';

const NO_PARAMETERS: readonly number[] = [];

/** A block is charged whole on entry, so that straight code need not count its lines. */
const open: Meaning = (site) => site.charge(site.routine.end - site.routine.start + 1);
const callPb: Meaning = (site, number) => site.perform(callProgramBlock, number.value);
const endElement: Meaning = (site) => site.perform(nextElement);

export const BLOCKS: Meanings = {
  COB: open,
  ECOB: (site) => site.perform(endCob),
  XOB: open,
  EXOB: (site) => site.perform(endXob),

  PB: open,
  EPB: (site) => site.perform(returnToCaller),
  CPB: callPb,
  CPBI: callPb,
  FB: open,
  EFB: (site) => site.perform(returnToCaller),
  CFB: (site, number) => {
    const cells = site.statement.operands.slice(1).map(resolveArgument);
    return site.perform(callFunctionBlock, number.value, js`[${commaSeparated(cells)}]`);
  },

  // A call goes straight to a step or transition, and never passes the SB's own lines.
  SB: () => NOTHING,
  ESB: () => NOTHING,
  IST: open,
  ST: open,
  EST: endElement,
  TR: open,
  ETR: endElement,
  CSB: (site, number) => site.perform(callSequentialBlock, number.value),
  RSB: (site, number, step) => site.perform(restartChart, number.value, step.value),
};

function endCob(cpu: Cpu, task: Task): void {
  task.restartAt(task.block.start);
  cpu.cobs.endTurn();
  cpu.reschedule();
}

function endXob(cpu: Cpu, task: Task): void {
  cpu.finishXob(task);
}

function returnToCaller(_: Cpu, task: Task): void {
  task.return();
}

function callProgramBlock(cpu: Cpu, task: Task, number: number): void {
  call(cpu, task, cpu.program.block('PB', number), NO_PARAMETERS);
}

function callFunctionBlock(cpu: Cpu, task: Task, number: number, parameters: number[]): void {
  call(cpu, task, cpu.program.block('FB', number), parameters);
}

function callSequentialBlock(cpu: Cpu, task: Task, number: number): void {
  const block = cpu.program.block('SB', number);
  if (call(cpu, task, block, NO_PARAMETERS, cpu.charts.get(number)?.call())) nextElement(cpu, task);
}

/** Tells whether the call was made. */
function call(
  cpu: Cpu,
  task: Task,
  block: Block | undefined,
  parameters: readonly number[],
  chartCall?: ChartCall,
): boolean {
  if (!block || task.frames.length >= cpu.program.image.controller.callDepth) {
    cpu.raise(block ? XOB.nestedTooDeep : XOB.invalidInstruction, task);
    return false;
  }
  task.call(parameters, chartCall);
  task.enter(block.start);
  return true;
}

function nextElement(_: Cpu, task: Task): void {
  const element = task.frames.at(-1)?.chartCall?.next(task.accu).value;
  if (element) task.enter(element.start);
  else task.return();
}

function restartChart(cpu: Cpu, task: Task, number: number, step: number): void {
  if (!cpu.charts.get(number)?.restartAt(step)) cpu.raise(XOB.invalidInstruction, task);
}
