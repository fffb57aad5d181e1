import type { Chart, ChartPage, Element, Structure } from '@pcd/model/graftec';
import { copyOf, freeName } from '../fupla/copies';
import { pagesAround } from './nodes';

/** A stretch of a chart with one way in, and with all the branches that start in it. */
export interface Sequence {
  first: Element;
  last: Element;
  /** From `first` to `last`. */
  elements: Element[];
}

/** A sequence apart from any chart, with the pages that are folded in it. */
export type LooseSequence = Pick<Chart, 'elements' | 'pages'>;

export function justOf(element: Element): Sequence {
  return { first: element, last: element, elements: [element] };
}

/** Nothing unless all ways down to `last` pass `first`. */
export function sequenceOf(
  structure: Structure,
  first: Element,
  last: Element,
): Sequence | undefined {
  if (first === last) return justOf(first);
  const inside = new Set([first]);
  for (const element of structure.elements) {
    const above = waysDownTo(structure, element);
    const isWithin = above.every((each) => inside.has(each) && each !== last);
    if (above.length > 0 && isWithin) inside.add(element);
  }
  return inside.delete(last) ? { first, last, elements: [...inside, last] } : undefined;
}

/** What leads to the element, other than by a repeat. */
export function waysDownTo(structure: Structure, element: Element): Element[] {
  return structure.before(element).filter((each) => structure.isForward(each, element));
}

/** The pages below `pageId` that hold any of the elements. */
export function pagesWithin(
  chart: Chart,
  elements: Element[],
  pageId: string | undefined,
): ChartPage[] {
  const pages = new Map(chart.pages.map((page) => [page.id, page]));
  const outer = new Set(pagesAround(pages, pageId));
  const holding = new Set(elements.flatMap((element) => pagesAround(pages, element.pageId)));
  return [...holding].filter((page) => !outer.has(page));
}

/** As seen on the page `pageId`. The links that lead out of it are left behind. */
export function copyOfSequence(
  chart: Chart,
  { elements, last }: Sequence,
  pageId?: string,
): LooseSequence {
  const ids = new Set(elements.map(({ id }) => id));
  const inner = (id: string | undefined): string | undefined => (id === pageId ? undefined : id);
  return {
    pages: pagesWithin(chart, elements, pageId).map((page) => {
      return { ...page, parentId: inner(page.parentId) };
    }),
    elements: elements.map((element) => {
      const next = element === last ? [] : element.next.filter((id) => ids.has(id));
      const leadsBack = next.length > 0 ? element.leadsBack : undefined;
      return { ...element, next, leadsBack, pageId: inner(element.pageId) };
    }),
  };
}

/**
 * With ids of its own, and without initial steps. What has a name among `takenNames` gets a number,
 * and gives up the fixed number that it would share. The names are added to the set.
 */
export function renewed(
  { elements, pages }: LooseSequence,
  newId: () => string,
  takenNames: Set<string>,
): LooseSequence {
  const ids = new Map([...elements, ...pages].map(({ id }) => [id, newId()]));
  const idOf = (id: string): string => ids.get(id) ?? id;
  return {
    pages: pages.map(({ id, name, parentId }) => {
      return { id: idOf(id), name, parentId: ids.get(parentId ?? '') };
    }),
    elements: elements.map(({ fupla, ...element }): Element => {
      const id = idOf(element.id);
      const name = element.name && freeName(element.name, takenNames);
      return {
        ...element,
        id,
        kind: element.kind === 'initial' ? 'step' : element.kind,
        name,
        number: name && name === element.name ? element.number : undefined,
        pageId: ids.get(element.pageId ?? ''),
        next: element.next.flatMap((next) => ids.get(next) ?? []),
        fupla: fupla && { ...fupla, id, ...copyOf(fupla, newId, takenNames) },
      };
    }),
  };
}
