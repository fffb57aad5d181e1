import type { Block } from '@pcd/compiler/image';
import type { ChartCall } from './chart';

/** What a call puts aside until its block ends. */
export interface Frame {
  returnTo: number;
  accu: number;
  latch: number;
  parameters: readonly number[];
  /** The call of an SB, which knows the step or transition that comes next. */
  chartCall: ChartCall | undefined;
}

/**
 * A COB or an XOB on its way through the program. All its state is here and none on the host's
 * stack, so it can be put aside at any instruction.
 */
export class Task {
  /** The program line to execute next. */
  line: number;
  accu = 1;
  /** 1 once an OR term of the current expression was true. It holds the ACCU at 1. */
  latch = 0;
  /** The last result. Z, N and P are read from it only when they are asked for. */
  result = 1;
  error = 0;
  index = 0;
  /** The cells that the running FB was called with. */
  parameters: readonly number[] = [];
  frames: Frame[] = [];
  /** The program lines that may still be charged before the CPU looks at the time again. */
  fuel = 0;
  linesThisTurn = 0;
  /** By SCOB. */
  stopped = false;
  /** How often the block has been left or restarted, which ends a step over or out. */
  rounds = 0;

  constructor(
    readonly block: Block,
    readonly linesPerTurn: number,
  ) {
    this.line = block.start;
  }

  setAccu(high: boolean): void {
    this.accu = high ? 1 : 0;
    this.latch = 0;
  }

  /** Every block, step and transition starts with the ACCU at 1. */
  enter(line: number): void {
    this.line = line;
    this.setAccu(true);
  }

  restartAt(line: number): void {
    if (this.frames.length > 0) this.frames = [];
    this.rounds++;
    this.enter(line);
  }

  call(parameters: readonly number[], chartCall?: ChartCall): void {
    const { line: returnTo, accu, latch } = this;
    this.frames.push({ returnTo, accu, latch, parameters: this.parameters, chartCall });
    this.parameters = parameters;
  }

  return(): void {
    const frame = this.frames.pop();
    if (!frame) throw new Error(`Program line ${this.line} follows a return without a call.`);
    this.line = frame.returnTo;
    this.accu = frame.accu;
    this.latch = frame.latch;
    this.parameters = frame.parameters;
  }
}
