import type { CodeSource } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import type { Cuts, Stretch, Target } from '../translate/stretch';
import { CUT_EVERYWHERE, Translation } from '../translate/translation';
import { type Breakpoint, Breakpoints } from './breakpoints';

export type StepKind = 'in' | 'over' | 'out';

export type StopReason = Breakpoint | 'step';

const BIT_WRITES = new Set(['OUT', 'SET', 'RES']);

/** Stands between the CPU and a program's code, and withholds the code where it is to stop. */
export class Debugger implements CodeSource {
  stopReason: StopReason | undefined;
  private breakpoints: Breakpoints;
  private translation: Translation;
  /** By line, as far as it has been asked. */
  private setsForcedBit: (boolean | undefined)[] = [];
  private singleSteps: Translation | undefined;
  /** The task that stands at an instruction which it must be let through on resuming. */
  private stoppedTask: Task | undefined;
  private isStepDone: ((task: Task) => boolean) | undefined;
  /** While it runs to some lines: those, and code that pauses before each of them. */
  private goals: { lines: ReadonlySet<number>; code: Translation } | undefined;

  constructor(private readonly target: Target) {
    this.breakpoints = new Breakpoints([], target.media);
    this.translation = new Translation(target, this.cuts());
  }

  get hasConditions(): boolean {
    return !this.breakpoints.isEmpty || this.isStepDone !== undefined;
  }

  get allBreakpoints(): readonly Breakpoint[] {
    return this.breakpoints.all;
  }

  /** With nothing to look out for, the CPU takes its code straight from the translation. */
  resume(): CodeSource {
    if (this.hasConditions || this.target.media.forced.size > 0) return this;
    // It moves on unseen, and must not be let through a breakpoint that is set later.
    this.stoppedTask = undefined;
    return this.translation;
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    for (const breakpoint of breakpoints) {
      if ('line' in breakpoint) this.target.program.statementAt(breakpoint.line);
    }
    this.breakpoints = new Breakpoints(breakpoints, this.target.media);
    this.retranslate();
  }

  /** For when the places to pause have changed. */
  retranslate(): void {
    this.setsForcedBit = [];
    this.translation = new Translation(this.target, this.cuts());
    if (this.goals) this.setGoals(this.goals.lines);
  }

  /** Unlike a breakpoint, these lines are forgotten at the next stop, whatever its reason. */
  startRunTo(lines: ReadonlySet<number>, from: Task | undefined): void {
    this.stopReason = undefined;
    this.stoppedTask = from;
    this.isStepDone = ({ line }) => lines.has(line);
    this.setGoals(lines);
  }

  /** Between two cycles there is no task, and any step leads to the next instruction that runs. */
  startStep(kind: StepKind, from: Task | undefined): void {
    this.stopReason = undefined;
    this.stoppedTask = from;
    if (kind === 'in' || !from) {
      this.isStepDone = () => true;
      return;
    }
    const { rounds } = from;
    const depth = from.frames.length - (kind === 'out' ? 1 : 0);
    this.isStepDone = (task) =>
      from.rounds !== rounds || (task === from && task.frames.length <= depth);
  }

  cancelStep(): void {
    this.isStepDone = this.goals = undefined;
    this.stopReason = undefined;
  }

  fetch(task: Task): Stretch | undefined {
    const { media } = this.target;
    media.reassertForces();
    const stretch = this.fetchUnlessStopped(task);
    if (stretch && (this.setsForcedBit[task.line] ??= this.maySetForcedBit(task.line)))
      media.liftForces();
    return stretch;
  }

  private fetchUnlessStopped(task: Task): Stretch | undefined {
    const changed = this.breakpoints.hitByChange();
    if (task === this.stoppedTask) {
      this.stoppedTask = undefined;
      if (!this.isStepDone) return this.translation.fetch(task);
      this.singleSteps ??= new Translation(this.target, CUT_EVERYWHERE);
      return this.singleSteps.fetch(task);
    }
    this.stopReason =
      changed ??
      this.breakpoints.hitAt(task.line) ??
      (this.isStepDone?.(task) ? 'step' : undefined);
    if (!this.stopReason) return (this.goals?.code ?? this.translation).fetch(task);
    this.stoppedTask = task;
    this.isStepDone = this.goals = undefined;
    return undefined;
  }

  private setGoals(lines: ReadonlySet<number>): void {
    this.goals = { lines, code: new Translation(this.target, this.cuts(lines)) };
  }

  private cuts(goals?: ReadonlySet<number>): Cuts {
    const { breakpoints } = this;
    return {
      before: (line) => goals?.has(line) || breakpoints.before(line) || this.maySetForcedBit(line),
      after: (statement) => breakpoints.after(statement),
    };
  }

  /** Such an instruction reads no address, and is a stretch of its own. */
  private maySetForcedBit(line: number): boolean {
    const { media, program } = this.target;
    if (media.forced.size === 0 || !program.startsInstruction(line)) return false;
    const statement = program.statementAt(line);
    return BIT_WRITES.has(statement.instruction.mnemonic) && this.breakpoints.after(statement);
  }
}
