import type { Signals } from '@pcd/compiler/fupla';
import { MARKS } from '@pcd/compiler/graftec';
import type { Address } from '@pcd/model';
import { type Definition, endOf } from '@pcd/model/fupla';
import { type Chart, type Element, isStep, Structure } from '@pcd/model/graftec';
import { distinctAddresses, type Signal } from '../../fupla/running-page';
import { type StepMark, type StepRun, stepRuns } from './active-steps';
import type { Condition } from './condition';
import { fuplaCondition } from './fupla-condition';
import { ilCondition } from './il-condition';
import type { SymbolWording } from './wording';

export const TRAIL_LENGTH = 5;

/** A transition that is tried on each call of its block. */
export interface Wait {
  transition: Element;
  /** In tenths of a second. */
  waited: number;
  holders: string[];
}

/** A join that some of its branches have reached. */
export interface OpenJoin {
  transition: Element;
  missing: Element[];
}

/** Where a chart stands. Its elements are those that were built, and each list is in reading order. */
export interface Progress {
  steps: StepRun[];
  waits: Wait[];
  joins: OpenJoin[];
  /** The steps that ran last and have been left, the latest first. */
  trail: StepRun[];
}

type Read = (signal: Signal) => number | undefined;

/** A sequential block as it is in the controller. */
export class RunningChart {
  readonly structure: Structure;
  /** Without them nothing is known. Empty if the build had too few registers to give each its own. */
  readonly marks: Address[];
  /** The marks, and then what the transitions look at. */
  readonly addresses: Address[];
  private readonly steps: Element[];
  private readonly conditions = new Map<Element, Condition>();

  constructor(
    readonly chart: Chart,
    readonly definitions: Definition[],
    private readonly signals: Signals[string],
  ) {
    this.structure = Structure.of(chart);
    this.steps = this.structure.elements.filter(isStep);
    for (const element of this.structure.elements.filter((each) => !isStep(each))) {
      const { id, il = '', fupla } = element;
      this.conditions.set(
        element,
        fupla ? fuplaCondition(fupla, definitions) : ilCondition(id, il),
      );
    }

    const ofSteps = this.steps.flatMap(({ id }) => [endOf(id, MARKS.turn), endOf(id, MARKS.since)]);
    const marks = [...ofSteps, endOf(chart.id, MARKS.now)].map((end) => this.signalAt(end));
    const terms = [...this.conditions.values()].flatMap(({ ends }) =>
      ends.map((end) => this.signalAt(end)),
    );
    const hasMarks = !marks.includes(undefined);
    this.marks = hasMarks ? distinctAddresses(marks) : [];
    this.addresses = hasMarks ? distinctAddresses([...marks, ...terms]) : [];
  }

  /** Nothing until all marks have been read. */
  progress(read: Read, wording: SymbolWording): Progress | undefined {
    const valueAt = (end: string): number | undefined => {
      const signal = this.signalAt(end);
      return signal === undefined ? undefined : read(signal);
    };
    const runs = this.runs(valueAt);
    if (!runs) return undefined;

    const active = new Map(runs.filter(({ isActive }) => isActive).map((run) => [run.step, run]));
    const steps = this.steps.flatMap((step) => active.get(step) ?? []);
    const trail = runs.filter(({ isActive }) => !isActive).slice(0, TRAIL_LENGTH);
    const progress: Progress = { steps, trail, waits: [], joins: [] };
    for (const transition of new Set(steps.flatMap(({ step }) => this.structure.after(step)))) {
      const before = this.structure.before(transition);
      const missing = before.filter((step) => !active.has(step));
      if (missing.length > 0) progress.joins.push({ transition, missing });
      else {
        const waited = Math.min(...before.map((step) => active.get(step)?.age ?? 0));
        const holders = new Set(this.conditions.get(transition)?.holders(valueAt, wording));
        progress.waits.push({ transition, waited, holders: [...holders] });
      }
    }
    return progress;
  }

  private runs(valueAt: (end: string) => number | undefined): StepRun[] | undefined {
    const marks: StepMark[] = [];
    for (const step of this.steps) {
      const turn = valueAt(endOf(step.id, MARKS.turn));
      const since = valueAt(endOf(step.id, MARKS.since));
      if (turn === undefined || since === undefined) return undefined;
      marks.push({ step, turn, since });
    }
    const now = valueAt(endOf(this.chart.id, MARKS.now));
    return now === undefined ? undefined : stepRuns(this.structure, marks, now);
  }

  private signalAt(end: string): Signal | undefined {
    return Object.hasOwn(this.signals, end) ? this.signals[end] : undefined;
  }
}
