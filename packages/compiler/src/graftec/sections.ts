import { type Element, isStep, type Structure } from '@pcd/model/graftec';
import { MAX_BRANCHES } from '../image';

/** One of the branches that a transition starts together. Several initial steps are such a fork too. */
interface Branch {
  fork: Fork;
  index: number;
}

interface Fork {
  element: Element;
  from: Section;
  branches: Branch[];
}

/** The branches that a stretch of the chart stands for: none outside, and several after a partial join. */
class Section {
  /** For each fork above it, one bit for each branch through which it came. */
  private readonly ancestry = new Map<Fork, number>();

  constructor(readonly branches: Branch[]) {
    for (const { fork, index } of branches) {
      for (const [each, bits] of [...fork.from.ancestry, [fork, 1 << index] as const]) {
        this.ancestry.set(each, bits | (this.ancestry.get(each) ?? 0));
      }
    }
  }

  /** Where all branches of a fork have met, the section from before that fork goes on. */
  static joining(sections: Section[]): Section {
    const branches = new Set(sections.flatMap((section) => section.branches));
    for (const { fork } of branches) {
      if (!fork.branches.every((branch) => branches.has(branch))) continue;
      for (const branch of fork.branches) branches.delete(branch);
      for (const branch of fork.from.branches) branches.add(branch);
    }
    return new Section([...branches]);
  }

  get depth(): number {
    return this.ancestry.size;
  }

  equals({ branches }: Section): boolean {
    const { length } = this.branches;
    return length === branches.length && branches.every((each) => this.branches.includes(each));
  }

  runsBeside(other: Section): boolean {
    return [...this.ancestry].some(([fork, bits]) => !(bits & (other.ancestry.get(fork) ?? bits)));
  }
}

export interface SectionFault {
  kind: 'dead-join' | 'jump' | 'too-wide';
  element: Element;
  others: Element[];
}

/** Which parallel section each element belongs to, found by following the chart from its start. */
export class Sections {
  readonly faults: SectionFault[] = [];
  /** Null after a fault, where nothing is known and so nothing more is reported. */
  private readonly sections = new Map<Element, Section | null>();
  private readonly forks: Fork[] = [];

  static of(structure: Structure): Sections {
    const sections = known.get(structure) ?? new Sections(structure);
    known.set(structure, sections);
    return sections;
  }

  private constructor(private readonly structure: Structure) {
    const { initialSteps, elements } = structure;
    const [first] = initialSteps;
    const starts = first ? this.split(first, new Section([]), initialSteps.length) : [];
    initialSteps.forEach((step, index) => this.sections.set(step, starts[index] ?? null));

    let waiting = elements.filter((element) => !isStep(element));
    for (let count = Infinity; waiting.length < count;) {
      count = waiting.length;
      waiting = waiting.filter((transition) => !this.pass(transition));
    }
    for (const transition of waiting) {
      const steps = structure.before(transition);
      const others = steps.filter((step) => !this.sections.has(step));
      if (others.length < steps.length) this.fault('dead-join', transition, others);
    }
    this.checkWidth();
  }

  /** Whether both can be active at once. */
  areParallel(a: Element, b: Element): boolean {
    const [first, second] = [this.sections.get(a), this.sections.get(b)];
    return Boolean(first && second && first.runsBeside(second));
  }

  /** Whether a way from one to the other would cross no edge of a parallel section. */
  areInOneSection(a: Element, b: Element): boolean {
    const [first, second] = [this.sections.get(a), this.sections.get(b)];
    return !first || !second || first.equals(second);
  }

  /** Whether this link would neither cross the edge of a parallel section nor make a dead join. */
  allowsLink(from: Element, to: Element): boolean {
    if (isStep(from) === isStep(to)) return false;
    if (!isStep(from)) return this.areInOneSection(from, to);
    const source = this.sections.get(from);
    const steps = this.structure.before(to);
    return steps.every(
      (step) => !source || !this.sections.get(step) || this.areParallel(from, step),
    );
  }

  /** Tells whether all steps before the transition have been reached. */
  private pass(transition: Element): boolean {
    const before = this.structure.before(transition);
    if (before.length === 0 || !before.every((step) => this.sections.has(step))) return false;
    const section = this.join(transition, before);
    this.sections.set(transition, section);

    const after = this.structure.after(transition);
    if (section && this.isRestart(after, section)) return true;
    const sections = section ? this.split(transition, section, after.length) : [];
    after.forEach((step, index) => this.reach(step, sections[index] ?? null, transition));
    return true;
  }

  private join(transition: Element, steps: Element[]): Section | null {
    const sections = steps.flatMap((step) => this.sections.get(step) ?? []);
    if (sections.length < steps.length) return null;
    for (const [index, step] of steps.entries()) {
      const rival = steps.slice(0, index).find((other) => !this.areParallel(step, other));
      if (rival) return this.fault('dead-join', transition, [rival, step]);
    }
    return Section.joining(sections);
  }

  /** A loop closes on several initial steps at once. */
  private isRestart(steps: Element[], section: Section): boolean {
    if (steps.length < 2 || steps.some(({ kind }) => kind !== 'initial')) return false;
    return Section.joining(steps.flatMap((step) => this.sections.get(step) ?? [])).equals(section);
  }

  private split(element: Element, from: Section, count: number): (Section | null)[] {
    if (count <= 1) return [from];
    if (count + from.depth > MAX_BRANCHES) return [this.fault('too-wide', element, [])];
    const fork: Fork = { element, from, branches: [] };
    fork.branches = Array.from({ length: count }, (_, index) => ({ fork, index }));
    this.forks.push(fork);
    return fork.branches.map((branch) => new Section([branch]));
  }

  private reach(step: Element, section: Section | null, by: Element): void {
    const former = this.sections.get(step);
    if (former === undefined) this.sections.set(step, section);
    if (!former || !section || former.equals(section)) return;
    if (!this.structure.isForward(by, step)) return void this.fault('jump', by, [step]);
    const ways = this.structure.before(step).filter((each) => this.sections.get(each));
    this.sections.set(step, this.fault('jump', step, ways));
  }

  /** Inner forks come later, so from the last one back each branch's width is known in time. */
  private checkWidth(): void {
    const widths = new Map<Branch, number>();
    for (const { element, from, branches } of this.forks.toReversed()) {
      const width = branches.reduce((sum, branch) => sum + (widths.get(branch) ?? 1), 0);
      if (width > MAX_BRANCHES) return void this.fault('too-wide', element, []);
      const [outer, ...joined] = from.branches;
      if (outer) widths.set(outer, Math.max(widths.get(outer) ?? 1, width - joined.length));
    }
  }

  private fault(kind: SectionFault['kind'], element: Element, others: Element[]): null {
    this.faults.push({ kind, element, others });
    return null;
  }
}

const known = new WeakMap<Structure, Sections>();
