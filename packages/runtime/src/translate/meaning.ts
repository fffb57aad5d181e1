import type { Routine, Statement } from '@pcd/compiler/image';
import type { Mnemonic } from '@pcd/compiler/instructions';
import type { Cpu } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import type { Js } from './js';
import type { Operand } from './operand';

/**
 * What an instruction does, as JavaScript statements. Running and stepping both use it. In scope
 * are `cells`, `task`, `cpu`, and the task's `accu`, `latch`, `result`, `error` and `index`.
 */
export type Meaning = (site: Site, ...operands: Operand[]) => Js;

export type Meanings = Partial<Record<Mnemonic, Meaning>>;

/** The part of an instruction that is written as an ordinary function. */
export type Action<Args extends unknown[]> = (cpu: Cpu, task: Task, ...args: Args) => void;

/** The place in the program where an instruction stands, and the ways to leave it. */
export interface Site {
  readonly statement: Statement;
  readonly routine: Routine;
  readonly lastIndex: number;
  /** Ends the instruction here, and calls for the XOB. */
  fail(xob: number): Js;
  jump(line: number): Js;
  /** Counts program lines as work, and lets the CPU look at the time if its fuel is used up. */
  charge(lines: number): Js;
  /** Leaves the rest to a function, which finds the task already at the next instruction. */
  perform<Args extends unknown[]>(
    action: Action<Args>,
    ...args: { [Position in keyof Args]: Js | number }
  ): Js;
}
