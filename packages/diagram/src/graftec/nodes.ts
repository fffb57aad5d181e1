import { type ChartPage, type Element, isStep, type Structure } from '@pcd/model/graftec';

/** What takes one place in a view of a chart: an element, or a page with all that is in it. */
export interface ChartNode {
  id: string;
  /** In reading order. */
  members: Element[];
  first: Element;
  /** Where the sequence goes on. */
  last: Element;
  page?: ChartPage | undefined;
}

/** The nodes of a page, or of the whole chart, in reading order. */
export function nodesOf(structure: Structure, pageId: string | undefined): ChartNode[] {
  const pages = new Map(structure.chart.pages.map((page) => [page.id, page]));
  const nodes = new Map<string, ChartNode>();
  for (const element of structure.elements) {
    const page = pagesAround(pages, element.pageId).find(({ parentId }) => parentId === pageId);
    if (!page && element.pageId !== pageId) continue;
    const { id } = page ?? element;
    if (nodes.get(id)?.members.push(element)) continue;
    nodes.set(id, { id, members: [element], first: element, last: element, page });
  }
  return [...nodes.values()].map((node) =>
    node.page ? { ...node, last: exitOf(structure, node) } : node,
  );
}

/** A page and those that it lies in, from the inside out. */
export function pagesAround(
  pages: ReadonlyMap<string, ChartPage>,
  pageId: string | undefined,
): ChartPage[] {
  const around: ChartPage[] = [];
  let page = pages.get(pageId ?? '');
  for (; page && !around.includes(page); page = pages.get(page.parentId ?? '')) around.push(page);
  return around;
}

function exitOf(structure: Structure, { members, first }: ChartNode): Element {
  const inside = new Set(members);
  const steps = members.filter(isStep);
  return (
    steps.findLast((step) => structure.after(step).some((next) => !inside.has(next))) ??
    steps.find(({ next }) => next.length === 0) ??
    members.at(-1) ??
    first
  );
}

export function isBox({ page, first }: ChartNode): boolean {
  return page !== undefined || isStep(first);
}

export function titleOf(structure: Structure, { page, first }: ChartNode): string {
  return page ? page.name || 'Page' : structure.titleOf(first);
}
