import { type Chart, type Element, Structure } from '@pcd/model/graftec';
import fc from 'fast-check';
import * as graftec from '../../src/graftec';

/** From paths such as `i > t0 > s1, s1 > t1`. An id starts with `i`, `s` or `t`, for its kind. */
export function chart(flow: string, fields: Record<string, Partial<Element>> = {}): Chart {
  const elements = new Map<string, Element>();
  for (const ids of flow.split(/,\s*/).map((path) => path.split(' > '))) {
    ids.forEach((id, index) => {
      const kind = { i: 'initial', s: 'step', t: 'transition' }[id[0]];
      const element = elements.get(id) ?? { id, kind, next: [], ...fields[id] };
      element.next.push(...ids.slice(index + 1, index + 2));
      elements.set(id, element);
    });
  }
  return { id: 'main', name: 'Main', pages: [], elements: [...elements.values()] };
}

export const LOOP = 'i > t0 > s1 > t1 > s2 > t2 > i';

export function counter(prefix = 'n') {
  let count = 0;
  return () => `${prefix}${count++}`;
}

/** Those that leave a complete chart complete. */
export const CLOSED_EDITS = ['after', 'before', 'beside', 'link', 'move', 'fold', 'expand'];
export const ALL_EDITS = [...CLOSED_EDITS, 'open', 'unlink', 'delete', 'delete', 'paste'];

export const moves = (edits: string[], maxLength = 40) =>
  fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(999), fc.nat(999)), {
    maxLength,
    size: 'max',
  });

/** Makes an edit as the editor would, on the page of the element that the number picks. */
export function play(now: Chart, [edit, a, b], newId): Chart {
  const structure = Structure.of(now);
  const pick = (all, index) => all[index % all.length];
  const element = pick(structure.elements, a);
  if (!element) return now;
  const { pageId } = element;
  const drawing = { chart: now, pageId, newId };
  const other = pick(structure.elements, (a % structure.elements.length) + (b % 5));
  const sequence =
    (other.pageId === pageId && graftec.sequenceOf(structure, element, other)) ||
    graftec.justOf(element);
  const target = pick(graftec.targetsOf(structure, element), b);
  const copy = () =>
    graftec.renewed(graftec.copyOfSequence(now, sequence, pageId), newId, new Set());
  const edits = {
    after: () => graftec.withBlanks(drawing, { after: element }),
    before: () => graftec.withBlanks(drawing, { before: element }),
    beside: () => graftec.withBranchBeside(drawing, sequence),
    link: () => target && graftec.withLink(drawing, element, target),
    move: () => graftec.withBranchMoved(now, element, b % 2 ? 1 : -1),
    fold: () => graftec.folded(drawing, sequence),
    expand: () => pageId && graftec.expanded(now, pageId),
    open: () => graftec.withBranchAfter(drawing, element),
    unlink: () => graftec.withoutLink(now, element),
    delete: () => graftec.withoutSequence(now, sequence),
    paste: () => graftec.insertSequence(drawing, { after: sequence.last }, copy()),
  };
  return edits[edit]() || now;
}

export function played(all): Chart {
  const newId = counter();
  return all.reduce((now, move) => play(now, move, newId), chart(LOOP));
}
