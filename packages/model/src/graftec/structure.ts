import { type Chart, type Element, isStep } from './graftec';

/**
 * From the top down, and from left to right. Each comes after all that lead to it, except by a
 * repeat. What the starts do not reach comes last.
 */
function inReadingOrder(elements: Element[], starts: Element[]): Element[] {
  const unseen = new Map(elements.map((element) => [element.id, element]));
  const visit = (element: Element): { element: Element; left: string[] } => ({
    element,
    left: element.leadsBack ? [] : [...element.next],
  });
  const reachedFrom = (roots: Element[]): Element[] => {
    const finished: Element[] = [];
    // A sequence can be thousands long, which is too deep to recurse.
    const path = roots.filter(({ id }) => unseen.delete(id)).map(visit);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const id = top.left.pop();
      const next = unseen.get(id ?? '');
      if (next && unseen.delete(next.id)) path.push(visit(next));
      else if (id === undefined && path.pop()) finished.push(top.element);
    }
    return finished.reverse();
  };
  const entered = new Set(elements.flatMap(({ next }) => next));
  const strays = [...elements.filter(({ id }) => !entered.has(id)), ...elements];
  return [...reachedFrom(starts), ...strays.flatMap((element) => reachedFrom([element]))];
}

/** How the elements of a chart hang together. */
export class Structure {
  /** In reading order. */
  readonly elements: Element[];
  readonly initialSteps: Element[];
  private readonly entries = new Map<string, Entry>();

  static of(chart: Chart): Structure {
    const structure = structures.get(chart) ?? new Structure(chart);
    structures.set(chart, structure);
    return structure;
  }

  private constructor(readonly chart: Chart) {
    const byId = chart.elements.toSorted((a, b) => (a.id < b.id ? -1 : 1));
    this.initialSteps = byId.filter(({ kind }) => kind === 'initial');
    this.elements = inReadingOrder(byId, this.initialSteps);
    let [steps, transitions] = [0, 0];
    this.elements.forEach((element, index) => {
      const ordinal = isStep(element) ? steps++ : transitions++;
      this.entries.set(element.id, { element, index, ordinal, before: [] });
    });
    for (const element of this.elements) {
      for (const id of element.next) this.entries.get(id)?.before.push(element);
    }
  }

  find(id: string | undefined): Element | undefined {
    return this.entries.get(id ?? '')?.element;
  }

  before({ id }: Element): Element[] {
    return this.entries.get(id)?.before ?? [];
  }

  after({ next }: Element): Element[] {
    return next.flatMap((id) => this.find(id) ?? []);
  }

  /** Whether the link goes down the chart, and is no repeat. */
  isForward(from: Element, to: Element): boolean {
    const indexOf = ({ id }: Element): number => this.entries.get(id)?.index ?? 0;
    return indexOf(from) < indexOf(to);
  }

  /** Its name, or else its fixed number, or else its place in the chart. */
  titleOf(element: Element): string {
    const { id, name, number } = element;
    if (name) return name;
    if (number !== undefined) return `${isStep(element) ? 'ST' : 'TR'} ${number}`;
    return `${isStep(element) ? 'Step' : 'Transition'} ${this.entries.get(id)?.ordinal}`;
  }
}

interface Entry {
  element: Element;
  index: number;
  ordinal: number;
  before: Element[];
}

const structures = new WeakMap<Chart, Structure>();
