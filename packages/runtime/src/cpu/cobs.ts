import type { Block } from '@pcd/compiler/image';
import { LINES_PER_MICROSECOND, MILLISECOND } from '../time';
import { Task } from './task';

const LINES_PER_SUPERVISION_UNIT = 10 * MILLISECOND * LINES_PER_MICROSECOND;

/** Gives each COB its turn, in rising order. A round of turns is a cycle. */
export class Cobs {
  /** Whose turn it is. Nobody's between two turns or two cycles. */
  running: Task | undefined;
  inCycle = false;
  private readonly tasks: Task[];
  private nextTurn = 0;

  constructor(blocks: Block[]) {
    this.tasks = blocks.map(
      (block) => new Task(block, block.supervision * LINES_PER_SUPERVISION_UNIT || Infinity),
    );
  }

  byNumber(number: number): Task | undefined {
    return this.tasks.find(({ block }) => block.number === number);
  }

  /** None is stopped, or was cut off on its way. */
  get areAtRest(): boolean {
    return (
      !this.inCycle &&
      this.tasks.every(({ stopped, line, block }) => !stopped && line === block.start)
    );
  }

  /** A COB keeps its index register and status flags from one cycle to the next. */
  takeOverFrom(former: Cobs): void {
    for (const task of this.tasks) {
      const { index, result, error } = former.byNumber(task.block.number) ?? task;
      Object.assign(task, { index, result, error });
    }
  }

  startCycle(): void {
    this.inCycle = true;
    this.nextTurn = 0;
  }

  /** Tells whether a COB was left to take its turn. If not, the cycle is over. */
  startTurn(): boolean {
    while (this.nextTurn < this.tasks.length) {
      const task = this.tasks[this.nextTurn++];
      if (!task || task.stopped) continue;
      task.linesThisTurn = 0;
      this.running = task;
      return true;
    }
    this.inCycle = false;
    return false;
  }

  endTurn(): void {
    this.running = undefined;
  }
}
