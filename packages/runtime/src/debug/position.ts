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
