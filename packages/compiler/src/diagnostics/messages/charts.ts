import type { Item, Page } from '@pcd/model/fupla';
import { type Element, formatGraftec } from '@pcd/model/graftec';
import type { Example, MessageHelp } from './help';

/** `flow` is the chart in short. `s0` is the initial step, and transitions start with a `t`. */
function chart(flow: string, code: Record<string, Partial<Element>> = {}, about = ''): Example {
  const elements = new Map<string, Element>();
  for (const ids of flow.split(', ').map((path) => path.split(' > '))) {
    ids.forEach((id, index) => {
      const kind = id === 's0' ? 'initial' : id.startsWith('s') ? 'step' : 'transition';
      const element = elements.get(id) ?? { id, kind, next: [], ...code[id] };
      element.next.push(...ids.slice(index + 1, index + 2));
      elements.set(id, element);
    });
  }
  const charts = [{ id: 'main', name: 'Main', pages: [], elements: [...elements.values()] }];
  const files = { 'main.graftec': formatGraftec({ charts, definitions: [] }) };
  return { files, shownAs: about || flow };
}

/** A Wait FBox for 1 s, which may end the transition. */
function waiting(id: string, { ends }: { ends: boolean }): Record<string, { fupla: Page }> {
  const at = { x: 20, y: 2 };
  const items: Item[] = [
    { id: 'time', at, kind: 'read', symbol: { text: '10' } },
    { id: 'wait', at, kind: 'fbox', type: 'graftec.wait' },
    { id: 'end', at, kind: 'fbox', type: 'graftec.end' },
  ];
  const wires = [
    { from: 'time', to: 'wait.time' },
    { from: 'wait.out', to: 'end.in' },
  ];
  const cut = ends ? undefined : -1;
  return {
    [id]: { fupla: { id, name: '', items: items.slice(0, cut), wires: wires.slice(0, cut) } },
  };
}

function alternatives(count: number): Example {
  const flow = Array.from({ length: count }, (_, index) => `s0 > t${index} > s0`).join(', ');
  const code = Array.from(
    { length: count },
    (_, index) => [`t${index}`, { il: `STH I ${index}` }] as const,
  );
  return chart(flow, Object.fromEntries(code), `A step with ${count} transitions after it`);
}

const LOOP = 's0 > t0 > s1 > t1 > s0';
const CHOICE = `${LOOP}, s0 > t2 > s1`;
const PARALLEL = 's0 > t0 > s1 > t1 > s0, t0 > s2 > t1';
const WAITS = chart(
  LOOP,
  waiting('t0', { ends: true }),
  'In a transition: Wait > End of transition',
);

export const CHART_MESSAGES = {
  'open-end': {
    severity: 'error',
    explanation: 'A chart is a closed loop, so something must follow every step and transition.',
    suggestion: 'Add to it, or let the last transition lead back to an earlier step.',
    wrong: chart('s0 > t0 > s1 > t1'),
    right: chart(LOOP),
  },
  'unreachable-step': {
    severity: 'error',
    explanation:
      'This part of the chart would never run. An element is also left like this if a colleague wrote code into it while it was being deleted.',
    suggestion: 'Let something lead to it, or delete it.',
    wrong: chart('s0 > t0 > s0, s1 > t1 > s0'),
    right: chart(LOOP),
  },
  'dead-join': {
    severity: 'error',
    explanation: 'A transition with several steps before it passes only when all of them have run.',
    suggestion: 'Join only parallel branches at a transition. Alternatives meet at a step.',
    wrong: chart('s0 > t0 > s1 > t2 > s0, s0 > t1 > s2 > t2', { t0: { il: 'STH I 0' } }),
    right: chart(PARALLEL),
  },
  'dead-alternative': {
    severity: 'warning',
    explanation:
      'The leftmost alternative that can pass is taken, and one without code always can.',
    suggestion: 'Give the empty transition a condition, or move its branch to the right.',
    wrong: chart(
      CHOICE,
      { t2: { il: 'STH I 0' } },
      'An empty transition, left of one with STH I 0',
    ),
    right: chart(
      CHOICE,
      { t0: { il: 'STH I 0' } },
      'An empty transition, right of one with STH I 0',
    ),
  },
  'parallel-jump': {
    severity: 'error',
    explanation:
      'A jump out of a parallel branch leaves the others running, and a jump into one starts it without them.',
    suggestion:
      'Jump within the branch, or let all branches end first. RSB restarts a whole chart.',
    wrong: chart(`${PARALLEL}, s2 > t2 > s0`),
    right: chart(PARALLEL),
  },
  'too-many-branches': {
    severity: 'error',
    explanation: 'A controller follows at most 32 branches of an SB at once.',
    suggestion: 'Move some of them into another SB.',
    wrong: alternatives(33),
    right: alternatives(32),
  },
  'bad-element': {
    severity: 'error',
    explanation:
      'The code of a step or transition is IL without blocks, or else Fupla. There, End of transition gives the result of a transition.',
    suggestion: 'Mend the code as the message says.',
    wrong: chart(LOOP, waiting('t0', { ends: false }), 'In a transition: Wait, wired to nothing'),
    right: WAITS,
  },
  'timing-in-step': {
    severity: 'warning',
    explanation: 'A step runs only once, so an FBox in it cannot follow time.',
    suggestion: 'Put it into the next transition, or load a timer here.',
    wrong: chart(LOOP, waiting('s1', { ends: false }), 'In a step: Wait'),
    right: WAITS,
  },
} satisfies Record<string, MessageHelp>;
