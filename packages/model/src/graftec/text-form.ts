import { z } from 'zod';
import { definitionSchema } from '../fupla/definition';
import { diagramIdSchema, pageSchema } from '../fupla/page';
import { requireUniqueParts } from '../fupla/text-form';
import { InputError } from '../input-error';
import { formatField, parseJsonFile, withLists } from '../json-file';
import { withLfLineEnds } from '../text';
import {
  type Chart,
  chartFieldsSchema,
  chartPageSchema,
  type Element,
  elementFieldsSchema,
  elementsOf,
  type Graftec,
  isStep,
  MAX_ELEMENTS,
  tidied,
} from './graftec';
import { Structure } from './structure';

const GRAFTEC_FORMAT = 1;
const DEEPEST_PAGE = 100;

const elementSchema = elementFieldsSchema
  .extend({
    next: z.array(diagramIdSchema).max(1000).default([]),
    il: z.array(z.string()).optional(),
    items: pageSchema.shape.items,
    wires: pageSchema.shape.wires,
  })
  .transform(({ il, items, wires, ...fields }): Element => {
    const fupla = items.length > 0 ? { id: fields.id, name: '', items, wires } : undefined;
    return { ...fields, il: withLfLineEnds(il?.join('\n') ?? '') || undefined, fupla };
  });

const fileSchema = z.strictObject({
  format: formatField(GRAFTEC_FORMAT),
  blocks: z
    .array(
      chartFieldsSchema.extend({
        pages: z.array(chartPageSchema).max(MAX_ELEMENTS).default([]),
        elements: z.array(elementSchema).max(MAX_ELEMENTS),
      }),
    )
    .max(200),
  definitions: z.array(definitionSchema).max(2000).default([]),
});

export function parseGraftec(text: string, file: string): Graftec {
  const { blocks: charts, definitions } = parseJsonFile(fileSchema, text, file, 'Graftec');
  const elements = elementsOf({ charts, definitions });
  const parts = [...charts, ...charts.flatMap(({ pages }) => pages), ...elements];
  requireUniqueParts(
    [parts],
    elements.flatMap(({ fupla }) => fupla ?? []),
    file,
  );
  for (const chart of charts) {
    const fault = linkFault(chart) ?? pageFault(chart);
    if (fault) throw new InputError(`In SB ${chart.name}, ${fault}.`, { file });
  }
  return { charts: charts.map(tidied), definitions };
}

function linkFault({ elements }: Chart): string | undefined {
  const byId = new Map(elements.map((element) => [element.id, element]));
  for (const from of elements) {
    for (const id of from.next) {
      const to = byId.get(id);
      const link = `"${from.id}" leads to "${id}"`;
      if (!to) return `${link}, which is not there`;
      if (isStep(to) === isStep(from)) return `${link}, but steps and transitions alternate`;
    }
  }
  return undefined;
}

function pageFault({ pages }: Chart): string | undefined {
  const parents = new Map(pages.map(({ id, parentId }) => [id, parentId]));
  for (const page of pages) {
    let depth = 0;
    for (let id = page.parentId; id; id = parents.get(id)) {
      if (++depth > DEEPEST_PAGE) return `page "${page.id}" lies within itself, or too deep`;
    }
  }
  return undefined;
}

/** JSON with the elements in reading order, and one line of code, item or wire to a line. */
export function formatGraftec({ charts, definitions }: Graftec): string {
  const lists = { blocks: charts.map(formatChart), ...listIfAny('definitions', definitions) };
  return `${withLists({ format: GRAFTEC_FORMAT }, lists, '')}\n`;
}

function formatChart(chart: Chart): string {
  const { id, name, number, scope, comment } = chart;
  const pages = chart.pages
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map(({ id, name, parentId }) => ({ id, name, parentId }));
  const elements = Structure.of(chart).elements.map(formatElement);
  const lists = { ...listIfAny('pages', pages), elements };
  return withLists({ id, name, number, scope, comment }, lists, '  ');
}

function formatElement(element: Element): string {
  const { id, kind, name, number, scope, comment, pageId, leadsBack, next, il, fupla } = element;
  const code = {
    ...listIfAny('il', il ? il.split('\n') : []),
    ...listIfAny('items', fupla?.items ?? []),
    ...listIfAny('wires', fupla?.wires ?? []),
  };
  const fields = { id, kind, name, number, scope, comment, pageId, leadsBack, next };
  return withLists(fields, code, '    ');
}

function listIfAny(key: string, parts: unknown[]): Record<string, string[]> {
  return parts.length > 0 ? { [key]: parts.map((part) => JSON.stringify(part)) } : {};
}
