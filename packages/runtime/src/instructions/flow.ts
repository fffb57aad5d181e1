import type { Routine } from '@pcd/compiler/image';
import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import { XOB } from '../cpu/xob-causes';
import { NOTHING } from '../translate/js';
import type { Meanings } from '../translate/meaning';

const HALT_REASON = 'HALT instruction';

export const FLOW: Meanings = {
  NOP: () => NOTHING,
  JR: (site, distance) => site.jump(site.statement.line + distance.number),
  JPD: (site, line) => site.jump(site.routine.start + line.number),
  JPI: (site, register) => site.perform(jumpIndirectly, register.value),
  NCOB: (site) => site.perform(handOver),
  SCOB: (site, cob) => site.perform(stopCob, cob.value),
  CCOB: (site, cob) => site.perform(continueCob, cob.value),
  RCOB: (site, cob, line) => site.perform(restartCob, cob.value, line.value),
  HALT: (site) => site.perform(halt, site.statement.line),
  LOCK: (site, semaphore) => site.perform(lock, semaphore.value),
  UNLOCK: (site, semaphore) => site.perform(unlock, semaphore.value),
};

function hasLine(cpu: Cpu, { start, end }: Routine, offset: number): boolean {
  return offset >= 0 && start + offset <= end && cpu.program.startsInstruction(start + offset);
}

function jumpIndirectly(cpu: Cpu, task: Task, offset: number): void {
  const routine = cpu.program.routineAt(task.line);
  if (!hasLine(cpu, routine, offset)) return cpu.raise(XOB.invalidInstruction, task);
  const target = routine.start + offset;
  task.fuel -= Math.max(0, task.line - target);
  task.line = target;
}

/** An XOB has no turn to give up. */
function handOver(cpu: Cpu, task: Task): void {
  if (task !== cpu.cobs.running) return;
  cpu.cobs.endTurn();
  cpu.reschedule();
}

function stopCob(cpu: Cpu, task: Task, number: number): void {
  const cob = cpu.cobs.byNumber(number);
  if (!cob) return cpu.raise(XOB.invalidInstruction, task);
  cob.stopped = true;
  handOver(cpu, cob);
}

function continueCob(cpu: Cpu, task: Task, number: number): void {
  const cob = cpu.cobs.byNumber(number);
  if (cob) cob.stopped = false;
  else cpu.raise(XOB.invalidInstruction, task);
}

function restartCob(cpu: Cpu, task: Task, number: number, offset: number): void {
  const cob = cpu.cobs.byNumber(number);
  if (!cob || !hasLine(cpu, cob.block, offset)) return cpu.raise(XOB.invalidInstruction, task);
  const { start, end } = cob.block;
  task.fuel -= end - start;
  cob.stopped = false;
  cob.restartAt(start + offset);
}

function halt(cpu: Cpu, task: Task, line: number): void {
  cpu.settle(task);
  cpu.memory.history.add(HALT_REASON, line);
  cpu.halt = { reason: HALT_REASON, line };
  cpu.reschedule();
}

function lock({ lockedSemaphores }: Cpu, task: Task, semaphore: number): void {
  task.setAccu(!lockedSemaphores.has(semaphore));
  lockedSemaphores.add(semaphore);
}

function unlock({ lockedSemaphores }: Cpu, _: Task, semaphore: number): void {
  lockedSemaphores.delete(semaphore);
}
