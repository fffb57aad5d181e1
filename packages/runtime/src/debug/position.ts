import type { Program } from '../cpu/program';
import type { Task } from '../cpu/task';

export interface StatusFlags {
  accu: boolean;
  zero: boolean;
  negative: boolean;
  positive: boolean;
  error: boolean;
}

export interface Place {
  /** The program line. */
  line: number;
  /** Such as `PB 7` or `TR 12`. */
  block: string;
}

/** The instruction that is next to be executed, and the state in which it finds the CPU. */
export interface Position extends Place, StatusFlags {
  index: number;
  /** The open calls, the nearest first. */
  calls: Place[];
}

export function placeOf(program: Program, line: number): Place {
  const { type, number } = program.routineAt(line);
  return { line, block: `${type} ${number}` };
}

export function positionOf(program: Program, task: Task): Position {
  return {
    ...placeOf(program, task.line),
    accu: task.accu === 1,
    zero: task.result === 0,
    negative: task.result < 0,
    positive: task.result >= 0,
    error: task.error === 1,
    index: task.index,
    calls: task.frames
      .map(({ returnTo }) => placeOf(program, program.lineBefore(returnTo)))
      .reverse(),
  };
}

export type StatusItem = Exclude<keyof StatusFlags, 'positive'> | 'index';

/** Z, N and P describe one result, so a change of one may change the others. */
export function setStatus(program: Program, task: Task, item: StatusItem, value: number): void {
  const highest = item === 'index' ? program.image.controller.lastIndex : 1;
  if (!Number.isInteger(value) || value < 0 || value > highest) {
    throw new RangeError(`Give a whole number from 0 to ${highest}.`);
  }
  const isHigh = value === 1;
  if (item === 'index' || item === 'error') task[item] = value;
  else if (item === 'accu') task.setAccu(isHigh);
  else if (positionOf(program, task)[item] === isHigh) return;
  else if (item === 'zero') task.result = isHigh ? 0 : 1;
  else task.result = isHigh ? -1 : 1;
}
