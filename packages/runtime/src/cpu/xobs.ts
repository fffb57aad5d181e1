import type { Block } from '@pcd/compiler/image';
import type { History } from '../memory/history';
import { LINES_PER_MICROSECOND, MILLISECOND } from '../time';
import type { Program } from './program';
import { Task } from './task';
import { ERRORS, XOB } from './xob-causes';

export const MAX_WAITING_XOBS = 16;
const LINES_AFTER_POWER_FAILURE = 5 * MILLISECOND * LINES_PER_MICROSECOND;

/** Where the program was when an XOB was called for. DIAG reports it. */
export interface Cause {
  xob: number;
  line: number;
  index: number;
  /** The lines of the open calls, the outermost first. */
  calls: number[];
}

interface XobCall {
  task: Task;
  cause: Cause;
}

/** Decides which XOB runs, which waits, and what happens when one is not programmed. */
export class Xobs {
  running: Task | undefined;
  lastCause: Cause | undefined;
  errorLamp = false;
  /** The running XOB is the last; the others were interrupted. */
  private readonly started: XobCall[] = [];
  private readonly waiting: XobCall[] = [];

  constructor(
    private readonly program: Program,
    private readonly history: History,
  ) {}

  /** For what happens outside the program, or at a time. */
  signal(xob: number, interrupted: Task | undefined): void {
    const block = this.report(xob, undefined);
    if (block) this.schedule(this.prepare(block, interrupted, interrupted?.line ?? 0));
  }

  /** For what the program causes. An XOB's own error does not call it again. */
  raise(xob: number, culprit: Task, line: number): void {
    const block = this.report(xob, line);
    if (block && block !== culprit.block) this.schedule(this.prepare(block, culprit, line));
  }

  finish(): void {
    this.started.pop();
    this.running = undefined;
    const next = this.started.pop() ?? this.waiting.shift();
    if (next) this.start(next);
  }

  private report(xob: number, line: number | undefined): Block | undefined {
    const block = this.program.block('XOB', xob);
    const error = ERRORS[xob];
    if (error) this.history.add(error, line);
    if (error && !block) this.errorLamp = true;
    return block;
  }

  /** An XOB works on a copy of the interrupted flags and index, so it cannot disturb them. */
  private prepare(block: Block, interrupted: Task | undefined, line: number): XobCall {
    const isLastBreath = block.number === XOB.powerFailure;
    const task = new Task(block, isLastBreath ? LINES_AFTER_POWER_FAILURE : Infinity);
    const { result = task.result, error = 0, index = 0, frames = [] } = interrupted ?? {};
    task.result = result;
    task.error = error;
    task.index = index;
    const calls = frames.map(({ returnTo }) => this.program.lineBefore(returnTo));
    return { task, cause: { xob: block.number, line, index, calls } };
  }

  private schedule(call: XobCall): void {
    const { xob } = call.cause;
    const interruptsXobs = xob === XOB.powerFailure || xob === XOB.invalidInstruction;
    const isOverload = xob === XOB.queueFull;
    if (!this.running || interruptsXobs) this.start(call);
    else if (isOverload && this.waiting[0]?.cause.xob !== xob) this.waiting.unshift(call);
    else if (this.waiting.length < MAX_WAITING_XOBS) this.waiting.push(call);
    else if (!isOverload) this.signal(XOB.queueFull, this.running);
  }

  private start(call: XobCall): void {
    this.started.push(call);
    this.running = call.task;
    this.lastCause = call.cause;
  }
}
