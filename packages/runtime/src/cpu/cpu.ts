import type { Memory } from '../memory/memory';
import { MILLISECOND } from '../time';
import type { Stretch } from '../translate/stretch';
import { Chart } from './chart';
import { Cobs } from './cobs';
import { PeriodicXobs } from './periodic-xobs';
import type { Program } from './program';
import type { Task } from './task';
import { Timeline } from './timeline';
import { Timers } from './timers';
import { ERRORS, XOB } from './xob-causes';
import { Xobs } from './xobs';

const BATTERY_WARNING_PERIOD = 500 * MILLISECOND;
/** What an error costs, so that a loop of errors is as bounded as any other. */
const LINES_PER_ERROR = 32;

/** Hands the CPU its code. Giving none stops it before the task's next instruction. */
export interface CodeSource {
  fetch(task: Task): Stretch | undefined;
}

export interface Halt {
  reason: string;
  /** The program line, if the program halted itself. */
  line: number | undefined;
}

/** Runs a program from one cold start on: decides whose turn it is, and for how long. */
export class Cpu {
  readonly timers: Timers;
  readonly periodicXobs = new PeriodicXobs();
  charts: Map<number, Chart>;
  readonly lockedSemaphores = new Set<number>();
  cobs: Cobs;
  xobs: Xobs;
  halt: Halt | undefined;
  cycles = 0;
  nextCycleAt: number;
  private readonly timeline: Timeline;
  private executing: Task | undefined;
  /** That task's fuel when its work was last turned into time. */
  private fuelAtSettling = 0;
  private mustReschedule = false;
  private coldStartFinished = false;

  constructor(
    public program: Program,
    readonly memory: Memory,
    private readonly cycleTime: number,
  ) {
    this.timers = new Timers(memory.media, program.image.options);
    this.timeline = new Timeline(memory.clock, this.timers);
    this.cobs = new Cobs(program.blocksOf('COB'));
    this.xobs = new Xobs(program, memory.history);
    this.nextCycleAt = cycleTime;
    this.charts = this.newCharts();
    this.xobs.signal(XOB.coldStart, undefined);
    this.watchBattery();
  }

  get now(): number {
    return this.timeline.now;
  }

  /** Nothing runs between two cycles. */
  get running(): Task | undefined {
    return this.xobs.running ?? this.cobs.running;
  }

  /** Tells whether it got there: a halt or the code source can stop it earlier. */
  runUntil(end: number, code: CodeSource): boolean {
    const { timeline, periodicXobs, cobs } = this;
    while (!this.halt) {
      if (timeline.now >= periodicXobs.nextDue) {
        for (const xob of periodicXobs.takeDue(timeline.now)) this.signal(xob);
      }
      const task = this.running;
      if (task) {
        const linesLeft = task.linesPerTurn - task.linesThisTurn;
        const nextEvent = Math.min(end, this.timers.nextTick, periodicXobs.nextDue);
        const fuel = Math.min(linesLeft, timeline.linesUntil(nextEvent));
        if (linesLeft <= 0) this.cutOff(task);
        else if (fuel <= 0) return true;
        else if (!this.execute(task, fuel | 0, code)) return false;
      } else if (cobs.inCycle) {
        if (!cobs.startTurn()) this.finishCycle();
      } else {
        const wakeAt = Math.min(this.nextCycleAt, periodicXobs.nextDue);
        timeline.idleUntil(Math.min(wakeAt, end));
        if (wakeAt > end) return true;
        if (timeline.now >= this.nextCycleAt) cobs.startCycle();
      }
    }
    return false;
  }

  /** Starts the COBs afresh. Data, timers, charts and periodic XOBs go on as they were. */
  restartWarm(): void {
    this.cobs = new Cobs(this.program.blocksOf('COB'));
    this.xobs = new Xobs(this.program, this.memory.history);
    this.lockedSemaphores.clear();
    this.halt = undefined;
    this.nextCycleAt = this.now + this.cycleTime;
    // The COBs must never run on data that XOB 16 has yet to set up.
    if (!this.coldStartFinished) this.xobs.signal(XOB.coldStart, undefined);
  }

  /** No block stands in the middle of its code, so that other code can take its place. */
  get isBetweenCycles(): boolean {
    const hasStarted = this.coldStartFinished || !this.program.block('XOB', XOB.coldStart);
    return hasStarted && !this.halt && !this.running && this.cobs.areAtRest;
  }

  /** Only between two cycles. Data, timers, charts and periodic XOBs go on as they were. */
  changeProgram(program: Program): void {
    const { cobs, charts, xobs } = this;
    this.program = program;
    this.cobs = new Cobs(program.blocksOf('COB'));
    this.cobs.takeOverFrom(cobs);
    this.xobs = new Xobs(program, this.memory.history);
    this.xobs.errorLamp = xobs.errorLamp;
    this.charts = this.newCharts();
    for (const [number, chart] of charts) this.charts.get(number)?.takeOverFrom(chart);
  }

  /** Brings the time up to date. An instruction that depends on the time calls this first. */
  settle(task: Task): void {
    const lines = this.fuelAtSettling - task.fuel;
    this.fuelAtSettling = task.fuel;
    task.linesThisTurn += lines;
    this.timeline.work(lines);
  }

  /** Has the CPU decide again, after this instruction, what is to run. */
  reschedule(): void {
    this.mustReschedule = true;
  }

  /** Reports an error of the instruction that the task has just passed. */
  raise(xob: number, task: Task): void {
    if (xob === XOB.errorFlag) task.error = 1;
    this.raiseAt(xob, this.program.lineBefore(task.line));
  }

  /** Calls an XOB for a cause outside the program. */
  signal(xob: number): void {
    this.reschedule();
    if (xob === XOB.powerFailure) {
      this.memory.clearOutputs();
      if (!this.program.block('XOB', xob)) return this.losePower();
    }
    this.xobs.signal(xob, this.running);
  }

  watchBattery(): void {
    const { batteryLow } = this.memory;
    this.periodicXobs.set(XOB.batteryLow, batteryLow ? BATTERY_WARNING_PERIOD : 0, this.now);
    if (batteryLow) this.signal(XOB.batteryLow);
  }

  finishXob(task: Task): void {
    task.rounds++;
    this.reschedule();
    this.xobs.finish();
    if (task.block.number === XOB.powerFailure) this.losePower();
    if (task.block.number === XOB.coldStart) {
      this.settle(task);
      this.coldStartFinished = true;
      this.nextCycleAt = this.now + this.cycleTime;
    }
  }

  private newCharts(): Map<number, Chart> {
    return new Map(
      this.program
        .blocksOf('SB')
        .map((block) => [
          block.number,
          new Chart(block, ({ start }) => this.raiseAt(XOB.tooManyBranches, start)),
        ]),
    );
  }

  private execute(task: Task, fuel: number, code: CodeSource): boolean {
    this.executing = task;
    this.fuelAtSettling = task.fuel = fuel;
    this.mustReschedule = false;
    let stretch: Stretch | undefined;
    while (task.fuel > 0 && !this.mustReschedule && (stretch = code.fetch(task))) {
      const error = stretch(task, this);
      if (error) this.raise(error, task);
    }
    this.settle(task);
    return stretch !== undefined;
  }

  private raiseAt(xob: number, line: number): void {
    const task = this.executing;
    if (!task) return;
    this.settle(task);
    task.fuel -= LINES_PER_ERROR;
    this.xobs.raise(xob, task, line);
    this.reschedule();
  }

  private cutOff(task: Task): void {
    if (task.block.type === 'XOB') return this.finishXob(task);
    this.cobs.endTurn();
    this.xobs.raise(XOB.supervision, task, task.line);
  }

  private finishCycle(): void {
    this.cycles++;
    this.nextCycleAt = this.now + this.cycleTime;
  }

  private losePower(): void {
    this.memory.clearOutputs();
    this.halt = { reason: ERRORS[XOB.powerFailure] ?? '', line: undefined };
  }
}
