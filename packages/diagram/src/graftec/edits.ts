import { Sections } from '@pcd/compiler/graftec';
import {
  type Chart,
  type Element,
  hasCode,
  isStep,
  mapElements,
  Structure,
  tidied,
} from '@pcd/model/graftec';
import { type LooseSequence, pagesWithin, type Sequence, waysDownTo } from './sequence';

// Each edit keeps steps and transitions alternating. One that would be illegal gives nothing.

/** Where new elements go, and where their ids come from. */
export interface Drawing {
  chart: Chart;
  pageId: string | undefined;
  newId: () => string;
}

export type Place = { after: Element } | { before: Element };

/** A new element of the kind that can be linked with `beside`. */
function blank({ newId }: Drawing, beside: Pick<Element, 'kind'>, next: string[] = []): Element {
  return { id: newId(), kind: isStep(beside) ? 'transition' : 'step', next };
}

function withAdded({ chart, pageId }: Drawing, { elements, pages }: LooseSequence): Chart {
  return {
    ...chart,
    elements: [...chart.elements, ...elements.map((e) => ({ ...e, pageId: e.pageId ?? pageId }))],
    pages: [...chart.pages, ...pages.map((p) => ({ ...p, parentId: p.parentId ?? pageId }))],
  };
}

function changed(chart: Chart, elements: Element[], change: (each: Element) => Element): Chart {
  const ids = new Set(elements.map(({ id }) => id));
  return mapElements(chart, (element) => (ids.has(element.id) ? change(element) : element));
}

/** Those of `from` that led to `former` lead to `next` in its place. */
function redirected(chart: Chart, from: Element[], former: Element, next: string[]): Chart {
  return changed(chart, from, (element) => {
    return { ...element, next: element.next.flatMap((id) => (id === former.id ? next : id)) };
  });
}

/** Puts in a sequence whose ids are new, with a blank element wherever two of a kind would meet. */
export function insertSequence(drawing: Drawing, place: Place, loose: LooseSequence): Chart {
  const isAfter = 'after' in place;
  const anchor = isAfter ? place.after : place.before;
  const onward = isAfter ? anchor.next : [anchor.id];
  const elements = [...loose.elements];
  let [head, tail] = [elements[0], elements.at(-1)];
  if (!head || !tail) return drawing.chart;

  if ((isStep(head) === isStep(anchor)) === isAfter) {
    elements.unshift((head = blank(drawing, head, [head.id])));
  }
  if (onward.length > 0 && (isStep(tail) === isStep(anchor)) !== isAfter) {
    const end = blank(drawing, tail);
    elements.splice(-1, 1, { ...tail, next: [end.id] }, (tail = end));
  }
  const leadsBack = isAfter ? anchor.leadsBack : undefined;
  elements.splice(-1, 1, { ...tail, next: onward, leadsBack });

  const chart = withAdded(drawing, { ...loose, elements });
  const next = [head.id];
  if (isAfter) return changed(chart, [anchor], (each) => ({ ...each, next, leadsBack: undefined }));
  return redirected(chart, waysDownTo(Structure.of(drawing.chart), anchor), anchor, next);
}

/** One element at an open end, and else a pair. */
export function withBlanks(drawing: Drawing, place: Place): Chart | undefined {
  const anchor = 'after' in place ? place.after : place.before;
  const isTop = waysDownTo(Structure.of(drawing.chart), anchor).length === 0;
  if ('before' in place && isTop) return undefined;
  return insertSequence(drawing, place, { elements: [blank(drawing, anchor)], pages: [] });
}

/** Beside transitions it is an alternative to them, and beside steps it runs in parallel. */
export function withBranchBeside(drawing: Drawing, { first, last }: Sequence): Chart | undefined {
  const above = waysDownTo(Structure.of(drawing.chart), first);
  const [fork] = above;
  if (!fork || isStep(first) !== isStep(last)) return undefined;
  if (isStep(first) && (above.length > 1 || last.next.length > 1)) return undefined;
  const branch = { ...blank(drawing, fork, last.next), leadsBack: last.leadsBack };
  const chart = withAdded(drawing, { elements: [branch], pages: [] });
  return ifSound(drawing.chart, redirected(chart, above, first, [first.id, branch.id]));
}

/** One more way on from the element, at the right. It has an open end. */
export function withBranchAfter(drawing: Drawing, element: Element): Chart | undefined {
  if (element.leadsBack) return undefined;
  const branch = blank(drawing, element);
  const chart = withAdded(drawing, { elements: [branch], pages: [] });
  const grown = changed(chart, [element], (each) => ({ ...each, next: [...each.next, branch.id] }));
  return ifSound(drawing.chart, grown);
}

/** Where a jump, a repeat or a join from this element can lead. */
export function targetsOf(structure: Structure, from: Element): Element[] {
  const sections = Sections.of(structure);
  const isOpen = from.next.length === 0;
  if (!isStep(from)) {
    return isOpen ? structure.elements.filter((to) => sections.allowsLink(from, to)) : [];
  }
  return structure.elements.filter((to) =>
    isStep(to) ? sections.areInOneSection(from, to) : isOpen && sections.allowsLink(from, to),
  );
}

/** From a step to a step, the way leads through a new transition. */
export function withLink(drawing: Drawing, from: Element, to: Element): Chart {
  const leadsBack = isAbove(Structure.of(drawing.chart), to, from) || undefined;
  if (isStep(from) !== isStep(to)) {
    return changed(drawing.chart, [from], (each) => ({ ...each, next: [to.id], leadsBack }));
  }
  const transition = { ...blank(drawing, from, [to.id]), leadsBack };
  const chart = withAdded(drawing, { elements: [transition], pages: [] });
  return changed(chart, [from], (each) => ({ ...each, next: [...each.next, transition.id] }));
}

function isAbove(structure: Structure, upper: Element, lower: Element): boolean {
  const above = new Set([lower]);
  for (const element of above) for (const each of waysDownTo(structure, element)) above.add(each);
  return above.has(upper);
}

/** Whether the link's target is reached in another way too. */
function isSpare(structure: Structure, from: Element, to: Element): boolean {
  return !structure.isForward(from, to) || waysDownTo(structure, to).length > 1;
}

/** Opens the end of a branch: takes away its jump, its repeat or its link to a join. */
export function withoutLink(chart: Chart, from: Element): Chart | undefined {
  const structure = Structure.of(chart);
  const kept = structure.after(from).filter((to) => !isSpare(structure, from, to));
  if (kept.length === from.next.length) return undefined;
  const next = kept.map(({ id }) => id);
  return changed(chart, [from], (each) => ({ ...each, next, leadsBack: undefined }));
}

/** Swaps the branch that holds the element with its neighbour. Among alternatives, that is priority. */
export function withBranchMoved(chart: Chart, element: Element, by: -1 | 1): Chart | undefined {
  const structure = Structure.of(chart);
  for (let head = element; ;) {
    const [fork, second] = waysDownTo(structure, head);
    if (!fork || second) return undefined;
    if (fork.next.length > 1) {
      const index = fork.next.indexOf(head.id);
      const other = fork.next[index + by];
      const next = other && fork.next.with(index, other).with(index + by, head.id);
      return next ? changed(chart, [fork], (each) => ({ ...each, next })) : undefined;
    }
    head = fork;
  }
}

/** Closes the gap. Where two of a kind would meet, a neighbour goes too, but only a blank one. */
export function withoutSequence(chart: Chart, sequence: Sequence): Chart | undefined {
  const structure = Structure.of(chart);
  const { first, last, elements } = sequence;
  const gone = new Set(elements);
  const { initialSteps } = structure;
  if (initialSteps.length > 0 && initialSteps.every((step) => gone.has(step))) return undefined;
  const dropped = (from: Chart): Chart => {
    const ids = new Set(elements.map(({ id }) => id));
    const rest = tidied({ ...from, elements: from.elements.filter(({ id }) => !ids.has(id)) });
    return mapElements(rest, (each) => (each.next[0] ? each : { ...each, leadsBack: undefined }));
  };

  const above = structure.before(first).filter((each) => !gone.has(each));
  const below = structure.after(last).filter((each) => !gone.has(each));
  if (isStep(first) !== isStep(last)) {
    const bridged = redirected(chart, above, first, last.next);
    const ends = last.leadsBack ? above.filter(({ next }) => next.length === 1) : [];
    return dropped(changed(bridged, ends, (each) => ({ ...each, leadsBack: true })));
  }
  const strandsNothing = below.every((to) => isSpare(structure, last, to));
  const isBranch = strandsNothing && above.every(({ next }) => next.length > 1);
  if (isBranch || above.length === 0 || below.length === 0) return dropped(chart);
  const wider = withBlankNeighbour(structure, sequence);
  if (wider) return withoutSequence(chart, wider);
  return strandsNothing ? dropped(chart) : undefined;
}

function withBlankNeighbour(structure: Structure, sequence: Sequence): Sequence | undefined {
  const { first, last, elements } = sequence;
  const blankAmong = ([each, second]: Element[]): Element | undefined => {
    if (!each || second || each.kind === 'initial' || each.pageId !== first.pageId)
      return undefined;
    const isPlain = each.next.length === 1 && structure.before(each).length === 1;
    return isPlain && !hasCode(each) && !each.name && !each.comment ? each : undefined;
  };
  const below = blankAmong(structure.after(last));
  if (below) return { first, last: below, elements: [...elements, below] };
  const above = blankAmong(structure.before(first));
  return above && { first: above, last, elements: [above, ...elements] };
}

/** A page stands where a step would, so it starts and ends with one. */
export function folded(drawing: Drawing, { first, last, elements }: Sequence): Chart | undefined {
  const { chart, pageId, newId } = drawing;
  if (first === last || first.kind !== 'step' || !isStep(last)) return undefined;
  const page = { id: newId(), name: '', parentId: pageId };
  const inner = pagesWithin(chart, elements, pageId).filter(({ parentId }) => parentId === pageId);
  const own = elements.filter((element) => element.pageId === pageId);
  if (own.length === 0) return undefined;
  const pages = chart.pages.map((p) => (inner.includes(p) ? { ...p, parentId: page.id } : p));
  return changed({ ...chart, pages: [...pages, page] }, own, (e) => ({ ...e, pageId: page.id }));
}

export function expanded(chart: Chart, pageId: string): Chart {
  const { parentId } = chart.pages.find(({ id }) => id === pageId) ?? {};
  const pages = chart.pages
    .filter(({ id }) => id !== pageId)
    .map((page) => (page.parentId === pageId ? { ...page, parentId } : page));
  return mapElements({ ...chart, pages }, (element) =>
    element.pageId === pageId ? { ...element, pageId: parentId } : element,
  );
}

function ifSound(before: Chart, after: Chart): Chart | undefined {
  const faultsIn = (chart: Chart): number => Sections.of(Structure.of(chart)).faults.length;
  return faultsIn(after) > faultsIn(before) ? undefined : after;
}
