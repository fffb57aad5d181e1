import type { GraftecElement } from '@pcd/compiler/image';

export interface Lanes {
  count: number;
  /** By the number of each step. */
  laneOf: Map<number, number>;
  /** The steps that may be reached while they are still active, which only hand-written IL allows. */
  reentered: Set<number>;
}

/** Sorts the steps of a chart into lanes, so that no two of one lane are ever active together. */
export function lanesOf(elements: GraftecElement[]): Lanes {
  const together = stepsActiveTogether(elements);
  const laneOf = new Map<number, number>();
  let count = 0;
  for (const [step, others] of together) {
    const taken = new Set([...others].map((other) => laneOf.get(other)));
    let lane = 0;
    while (taken.has(lane)) lane++;
    laneOf.set(step, lane);
    count = Math.max(count, lane + 1);
  }
  const reentered = [...together].filter(([step, others]) => others.has(step));
  return { count, laneOf, reentered: new Set(reentered.map(([step]) => step)) };
}

/**
 * Steps that start together are a pair. A step that pairs with all the steps before a transition
 * also pairs with those after it. This may find too many pairs, but misses none.
 */
function stepsActiveTogether(elements: GraftecElement[]): Map<number, Set<number>> {
  const steps = new Map(
    elements.filter(({ type }) => type !== 'TR').map((each) => [each.number, each]),
  );
  const transitions = new Map(
    elements.filter(({ type }) => type === 'TR').map((each) => [each.number, each]),
  );
  const together = new Map([...steps.keys()].map((step) => [step, new Set<number>()]));
  const news: [number, number][] = [];
  function pair(one: number, other: number): void {
    if (together.get(one)?.has(other)) return;
    together.get(one)?.add(other);
    together.get(other)?.add(one);
    news.push([one, other], [other, one]);
  }

  const initial = elements.filter(({ type }) => type === 'IST').map(({ number }) => number);
  for (const started of [initial, ...[...transitions.values()].map(({ outputs }) => outputs)]) {
    started.forEach((one, at) => started.slice(0, at).forEach((other) => pair(one, other)));
  }
  for (let next = news.pop(); next; next = news.pop()) {
    const [staying, leaving] = next;
    for (const number of steps.get(leaving)?.outputs ?? []) {
      const { inputs = [], outputs = [] } = transitions.get(number) ?? {};
      const mayPass = inputs.every((step) => step !== staying && together.get(staying)?.has(step));
      if (mayPass) for (const step of outputs) pair(staying, step);
    }
  }
  return together;
}
