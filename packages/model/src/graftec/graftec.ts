import { z } from 'zod';
import type { Definition } from '../fupla/definition';
import { blockSchema, type Fupla } from '../fupla/fupla';
import { diagramIdSchema, type Page } from '../fupla/page';

/** As many steps and transitions as the largest controller has. */
export const MAX_ELEMENTS = 12_000;

/** What a sequential block, a step and a transition have in common. Their names are symbols. */
const declared = blockSchema.pick({ id: true, number: true, comment: true }).extend({
  name: blockSchema.shape.name.optional(),
  scope: z.literal('public').optional(),
});
export type Declared = z.infer<typeof declared>;

export const elementFieldsSchema = declared.extend({
  kind: z.enum(['initial', 'step', 'transition']),
  /** The page into which it is folded. */
  pageId: diagramIdSchema.optional(),
  /** Marks a repeat, as the links alone do not always tell which way is up. It affects only the order. */
  leadsBack: z.literal(true).optional(),
});
export type ElementFields = z.infer<typeof elementFieldsSchema>;

/** A step or a transition. Its code is IL or Fupla; one that has both is reported by the build. */
export interface Element extends ElementFields {
  /** After a step, its alternatives by priority. After a transition, its parallel steps. */
  next: string[];
  il?: string | undefined;
  /** This page has the element's id. */
  fupla?: Page | undefined;
}

/** A sequence that is folded into one box. */
export const chartPageSchema = z.strictObject({
  id: diagramIdSchema,
  name: z.string().max(200),
  parentId: diagramIdSchema.optional(),
});
export type ChartPage = z.infer<typeof chartPageSchema>;

export const chartFieldsSchema = declared.required({ name: true });
export type ChartFields = z.infer<typeof chartFieldsSchema>;

/** A sequential block. */
export interface Chart extends ChartFields {
  pages: ChartPage[];
  elements: Element[];
}

/** The content of a Graftec file. It is never changed in place. */
export interface Graftec {
  charts: Chart[];
  definitions: Definition[];
}

export function isStep({ kind }: Pick<Element, 'kind'>): boolean {
  return kind !== 'transition';
}

export function hasIl({ il }: Pick<Element, 'il'>): boolean {
  return Boolean(il?.trim());
}

export function hasCode(element: Pick<Element, 'il' | 'fupla'>): boolean {
  return hasIl(element) || element.fupla !== undefined;
}

export function elementsOf({ charts }: Graftec): Element[] {
  return charts.flatMap(({ elements }) => elements);
}

export function withChart(graftec: Graftec, chart: Chart): Graftec {
  const charts = graftec.charts.map((other) => (other.id === chart.id ? chart : other));
  return { ...graftec, charts };
}

export function mapElements(chart: Chart, change: (element: Element) => Element): Chart {
  return { ...chart, elements: chart.elements.map(change) };
}

export function blankChart(name: string, id: string, initialStepId: string): Chart {
  return { id, name, pages: [], elements: [{ id: initialStepId, kind: 'initial', next: [] }] };
}

/** The block that stands in for all sequential blocks where only their Fupla code matters. */
export const CODE_BLOCK = { id: 'code', type: 'PB', name: '', scope: 'local' } as const;

/** The Fupla code of all elements, as the tools for Fupla files take it. */
export function fuplaCodeOf(graftec: Graftec): Fupla {
  const pages = elementsOf(graftec).flatMap(({ fupla }) => fupla ?? []);
  return { blocks: [{ ...CODE_BLOCK, pages }], definitions: graftec.definitions };
}

/** Without links to what is gone, and without pages that hold nothing. */
export function tidied(chart: Chart): Chart {
  const kinds = new Map(chart.elements.map((element) => [element.id, isStep(element)]));
  const pages = new Map(chart.pages.map((page) => [page.id, page]));
  const filled = new Set<string | undefined>();
  for (const { pageId } of chart.elements) {
    let page = pages.get(pageId ?? '');
    for (; page && !filled.has(page.id); page = pages.get(page.parentId ?? '')) filled.add(page.id);
  }
  const ifFilled = (id: string | undefined): string | undefined =>
    filled.has(id) ? id : undefined;

  const elements = chart.elements.map((element) => {
    const next = [...new Set(element.next)].filter((id) => kinds.get(id) === !isStep(element));
    const pageId = ifFilled(element.pageId);
    const isSame = next.length === element.next.length && pageId === element.pageId;
    return isSame ? element : { ...element, next, pageId };
  });
  const kept = chart.pages.filter(({ id }) => filled.has(id));
  return {
    ...chart,
    elements,
    pages: kept.map((page) => ({ ...page, parentId: ifFilled(page.parentId) })),
  };
}
