import { type Block, type GraftecElement, MAX_BRANCHES } from '@pcd/compiler/image';

/** Yields the elements to execute, and is told the ACCU with which each one ended. */
export type ChartCall = Generator<GraftecElement, void, number>;

interface Step {
  element: GraftecElement;
  /** In the order of their priority. */
  transitions: Transition[];
}

interface Transition {
  element: GraftecElement;
  before: Step[];
  after: Step[];
  triedInCall: number;
  passed: boolean;
}

/** The Graftec rules for one sequential block. */
export class Chart {
  private readonly steps = new Map<number, Step>();
  /** Steps that are due to run. */
  private due: Step[];
  /** Steps that have run, and whose transitions are being tried. */
  private readonly active = new Set<Step>();
  private calls = 0;
  private restarts = 0;

  constructor(
    { elements }: Block,
    private readonly onTooManyBranches: (step: GraftecElement) => void,
  ) {
    for (const element of elements) {
      if (element.type !== 'TR') this.steps.set(element.number, { element, transitions: [] });
    }
    const transitions = new Map<number, Transition>();
    for (const element of elements.filter(({ type }) => type === 'TR')) {
      const [before, after] = [pick(this.steps, element.inputs), pick(this.steps, element.outputs)];
      transitions.set(element.number, { element, before, after, triedInCall: 0, passed: false });
    }
    for (const step of this.steps.values()) {
      step.transitions = pick(transitions, step.element.outputs);
    }
    this.due = [...this.steps.values()].filter(({ element }) => element.type === 'IST');
  }

  get activeSteps(): number[] {
    return [...this.active].map(({ element }) => element.number);
  }

  get activeTransitions(): number[] {
    const following = new Set([...this.active].flatMap(({ transitions }) => transitions));
    return [...following]
      .filter((next) => this.isEnabled(next))
      .map(({ element }) => element.number);
  }

  /** Goes on where a chart of the same structure stands. */
  takeOverFrom({ due, active }: Chart): void {
    const own = (steps: Iterable<Step>): Step[] =>
      pick(
        this.steps,
        [...steps].map(({ element }) => element.number),
      );
    this.due = own(due);
    for (const step of own(active)) this.active.add(step);
  }

  /** Tells whether the chart has this step. It runs at the next call. */
  restartAt(number: number): boolean {
    const step = this.steps.get(number);
    if (!step) return false;
    this.active.clear();
    this.due = [step];
    this.restarts++;
    return true;
  }

  /** Runs on until every branch waits. No transition is tried twice, so a call always ends. */
  *call(): ChartCall {
    const call = ++this.calls;
    const { restarts } = this;
    if (this.due.length > 0) yield* this.runDueSteps();

    // The set's iterator also visits the steps that become active on the way.
    for (const step of this.active) {
      for (const transition of step.transitions) {
        if (!this.isEnabled(transition)) continue;
        if (transition.triedInCall === call) {
          if (transition.passed) break;
          continue;
        }
        transition.triedInCall = call;
        transition.passed = (yield transition.element) === 1 && this.isEnabled(transition);
        if (restarts !== this.restarts) return;
        if (!transition.passed) continue;

        for (const left of transition.before) this.active.delete(left);
        this.due.push(...transition.after);
        yield* this.runDueSteps();
        break;
      }
    }
  }

  private *runDueSteps(): ChartCall {
    const { due, restarts } = this;
    for (let step = due.shift(); step; step = due.shift()) {
      const hasRoom = this.active.size < MAX_BRANCHES || this.active.has(step);
      if (!hasRoom || step.transitions.length > MAX_BRANCHES) this.onTooManyBranches(step.element);
      if (!hasRoom) continue;
      // Before it runs, so that a COB that is restarted inside the step does not lose the branch.
      this.active.add(step);
      yield step.element;
      if (restarts !== this.restarts) return;
    }
  }

  private isEnabled({ before }: Transition): boolean {
    return before.every((step) => this.active.has(step));
  }
}

function pick<Item>(items: ReadonlyMap<number, Item>, numbers: number[]): Item[] {
  return numbers.flatMap((number) => items.get(number) ?? []);
}
