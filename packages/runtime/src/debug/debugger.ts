import type { CodeSource } from '../cpu/cpu';
import type { Task } from '../cpu/task';
import type { Stretch, Target } from '../translate/stretch';
import { CUT_EVERYWHERE, Translation } from '../translate/translation';
import { type Breakpoint, Breakpoints } from './breakpoints';

export type StepKind = 'in' | 'over' | 'out';

export type StopReason = Breakpoint | 'step';

/** Stands between the CPU and a program's code, and withholds the code where it is to stop. */
export class Debugger implements CodeSource {
  stopReason: StopReason | undefined;
  private breakpoints: Breakpoints;
  private translation: Translation;
  private singleSteps: Translation | undefined;
  /** The task that stands at an instruction which it must be let through on resuming. */
  private stoppedTask: Task | undefined;
  private isStepDone: ((task: Task) => boolean) | undefined;
  /** While it runs to some lines: those, and code that pauses before each of them. */
  private goals: { lines: ReadonlySet<number>; code: Translation } | undefined;

  constructor(private readonly target: Target) {
    this.breakpoints = new Breakpoints([], target.media);
    this.translation = new Translation(target, this.breakpoints);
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
    this.translation = new Translation(this.target, this.breakpoints);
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
    this.target.media.reassertForces();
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
    const { breakpoints } = this;
    const code = new Translation(this.target, {
      before: (line) => lines.has(line) || breakpoints.before(line),
      after: (statement) => breakpoints.after(statement),
    });
    this.goals = { lines, code };
  }
}
