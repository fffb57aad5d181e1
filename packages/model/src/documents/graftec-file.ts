import { toBase64 } from 'lib0/buffer';
import { fingerprint, StandardIrreducible64 } from 'lib0/hash/rabin';
import { encodeUtf8 } from 'lib0/string';
import * as Y from 'yjs';
import { z } from 'zod';
import { mapPages, pagesOf } from '../fupla/fupla';
import { diagramIdSchema, type Page, pageSchema } from '../fupla/page';
import {
  type Chart,
  chartFieldsSchema,
  chartPageSchema,
  CODE_BLOCK,
  type Element,
  elementFieldsSchema,
  elementsOf,
  type Graftec,
  hasCode,
  tidied,
} from '../graftec/graftec';
import { withLfLineEnds } from '../text';
import { idInKey, readItems, writeItems } from './diagram-items';
import { markFormat } from './format';
import { checked, editFupla, readFupla } from './fupla-file';
import { byKey, setIfChanged } from './plain-values';

// The structure and the code are stored apart, and no change of structure touches any code. IL is a
// shared text for each element. Fupla is a page for each element, stored as in a Fupla file.

const inChart = { chartId: diagramIdSchema };
const ROWS = {
  charts: chartFieldsSchema.extend({ order: z.number().default(0) }),
  chartPages: chartPageSchema.extend(inChart),
  elements: elementFieldsSchema.extend(inChart),
};
type Rows = { [Table in keyof typeof ROWS]: z.infer<(typeof ROWS)[Table]>[] };
type ElementRow = Rows['elements'][number];

/** An element, and the code that it had when it was added or deleted. */
const traceSchema = z.object({ row: ROWS.elements, code: z.string() });

export function isGraftecDocument(document: Y.Doc): boolean {
  return document.getMap('meta').get('kind') === 'graftec';
}

export function startGraftecFile(document: Y.Doc, graftec: Graftec): void {
  document.transact(() => {
    markFormat(document);
    document.getMap('meta').set('kind', 'graftec');
    editGraftec(document, () => graftec);
  });
}

export function sharedIl(document: Y.Doc, elementId: string): Y.Text {
  return document.getText(`il/${elementId}`);
}

/**
 * Undoes the changes of structure from this origin, each on its own. The traces stay, and so does
 * an element that has got other code since it was added.
 */
export function graftecHistory(document: Y.Doc, origin: unknown): Y.UndoManager {
  const traces = document.getMap('traces');
  const tables = [...Object.keys(ROWS), 'links'].map((name) => document.getMap(name));
  return new Y.UndoManager([...tables, traces], {
    trackedOrigins: new Set([origin]),
    captureTimeout: 0,
    deleteFilter: ({ parent }) => parent !== traces,
  });
}

const readings = new WeakMap<Y.Doc, { graftec?: Graftec | undefined }>();

export function readGraftec(document: Y.Doc): Graftec {
  const reading = readings.get(document) ?? {};
  if (!readings.has(document)) {
    readings.set(document, reading);
    document.on('beforeObserverCalls', ({ changed }) => {
      if (changed.size > 0) reading.graftec = undefined;
    });
  }
  return (reading.graftec ??= readAll(document));
}

function readAll(document: Y.Doc): Graftec {
  const fupla = readFupla(document);
  const drawn = new Map(pagesOf(fupla).map((page) => [page.id, page]));
  const codeOf = (id: string): Pick<Element, 'il' | 'fupla'> => ({
    il: withLfLineEnds(sharedIl(document, id).toString()) || undefined,
    fupla: drawn.get(id)?.items.length ? drawn.get(id) : undefined,
  });
  const rows = readRows(document);
  const links = readLinks(document);

  const charts = new Map<string, Chart>();
  for (const { order, ...fields } of rows.charts.sort((a, b) => a.order - b.order)) {
    charts.set(fields.id, { ...fields, pages: [], elements: [] });
  }
  for (const { chartId, ...page } of rows.chartPages) charts.get(chartId)?.pages.push(page);
  for (const { chartId, ...row } of [...rows.elements, ...rescued(document, rows, codeOf)]) {
    const element = { ...row, next: links.get(row.id) ?? [], ...codeOf(row.id) };
    if (!charts.has(chartId) && hasCode(element)) {
      charts.set(chartId, { id: chartId, name: `Rescued_${chartId}`, pages: [], elements: [] });
    }
    charts.get(chartId)?.elements.push(element);
  }
  return { charts: [...charts.values()].map(tidied), definitions: fupla.definitions };
}

function readRows(document: Y.Doc): Rows {
  const read = <T>(table: keyof Rows, schema: z.ZodType<T>): T[] =>
    readItems(document.getMap(table)).map((row) => checked(schema, row));
  return {
    charts: read('charts', ROWS.charts),
    chartPages: read('chartPages', ROWS.chartPages),
    elements: readElementRows(document),
  };
}

const elementRows = new WeakMap<Y.Doc, { rows: ElementRow[]; changedIds: Set<string> }>();

/** In the order of their ids. An edit changes a few of thousands, and only those are read again. */
function readElementRows(document: Y.Doc): ElementRow[] {
  const table = document.getMap('elements');
  const read = (ids?: Set<string>): ElementRow[] =>
    readItems(table, ids).map((row) => checked(ROWS.elements, row));
  const known = elementRows.get(document) ?? { rows: read(), changedIds: new Set<string>() };
  const { rows, changedIds } = known;
  if (!elementRows.has(document)) {
    elementRows.set(document, known);
    table.observe(({ keysChanged }) => {
      for (const key of keysChanged) changedIds.add(idInKey(String(key)));
    });
  }
  if (changedIds.size > 0) {
    const kept = rows.filter(({ id }) => !changedIds.has(id));
    known.rows = [...kept, ...read(changedIds)].sort((a, b) => (a.id < b.id ? -1 : 1));
    changedIds.clear();
  }
  return known.rows;
}

/** A link is the key `FROM>TO`, and its value is its place among those of `FROM`. */
function readLinks(document: Y.Doc): Map<string, string[]> {
  const table = document.getMap('links');
  const links = new Map<string, string[]>();
  for (const key of table.keys()) {
    const [from = '', to = ''] = key.split('>');
    if (!links.get(from)?.push(to)) links.set(from, [to]);
  }
  for (const [from, targets] of links) {
    const placeOf = (to: string): number => Number(table.get(`${from}>${to}`));
    targets.sort((a, b) => placeOf(a) - placeOf(b) || (a < b ? -1 : 1));
  }
  return links;
}

/** An element stays, without its links, if it has code that whoever removed it did not see. */
function rescued(
  document: Y.Doc,
  { elements }: Rows,
  codeOf: (id: string) => Pick<Element, 'il' | 'fupla'>,
): ElementRow[] {
  const present = new Set(elements.map(({ id }) => id));
  return byKey(document.getMap('traces'), (id) => !present.has(id)).flatMap(([id, trace]) => {
    if (!hasCode(codeOf(id))) return [];
    const { row, code } = checked(traceSchema, trace);
    return code === fingerprintOf(codeOf(id)) ? [] : row;
  });
}

function fingerprintOf({ il = '', fupla }: Pick<Element, 'il' | 'fupla'>): string {
  if (!il && !fupla) return '';
  const text = JSON.stringify([il, fupla?.items, fupla?.wires]);
  return toBase64(fingerprint(StandardIrreducible64, encodeUtf8(text)));
}

/**
 * Writes just what `change` alters, as one transaction. It gives new elements their code, but leaves
 * that of the others to `sharedIl` and `editFupla`.
 */
export function editGraftec(
  document: Y.Doc,
  change: (now: Graftec) => Graftec,
  origin?: unknown,
): void {
  const before = readGraftec(document);
  const after = change(before);
  const [were, are] = [elementsOf(before), elementsOf(after)];
  const [inBefore, inAfter] = [new Set(were), new Set(are)];
  const stored = readRows(document);
  const storedRows = new Map(stored.elements.map((row) => [row.id, row]));
  const rowOf = (element: Element, chartId: string): ElementRow => {
    const row = inBefore.has(element) ? storedRows.get(element.id) : undefined;
    if (row?.chartId === chartId && row.pageId === element.pageId) return row;
    const { next, il, fupla, ...fields } = element;
    return checked(ROWS.elements, { ...fields, chartId });
  };
  const wanted = rowsOf(after, rowOf);
  const added = notAmong(are, were).map(asStored);

  document.transact(() => {
    addCode(document, added, after);
    for (const table of Object.keys(ROWS) as (keyof Rows)[]) {
      writeItems(document.getMap(table), stored[table], wanted[table]);
    }
    writeLinks(
      document.getMap('links'),
      were.filter((each) => !inAfter.has(each)),
      are.filter((each) => !inBefore.has(each)),
    );

    const traced = [...added, ...notAmong(were, are)];
    const rows = traced.length > 0 ? [...rowsOf(before, rowOf).elements, ...wanted.elements] : [];
    const byId = new Map(rows.map((row) => [row.id, row]));
    for (const element of traced) {
      const trace = { row: byId.get(element.id), code: fingerprintOf(element) };
      document.getMap('traces').set(element.id, trace);
    }
  }, origin);
}

/** Leaves out the Fupla code of deleted elements, which a change to it would bring back. */
export function editElementPages(document: Y.Doc, change: (page: Page) => Page): void {
  const ids = new Set(elementsOf(readGraftec(document)).map(({ id }) => id));
  editFupla(document, (code) => mapPages(code, (page) => (ids.has(page.id) ? change(page) : page)));
}

/** A transaction cannot be taken back, so they are checked first. */
function rowsOf(
  { charts }: Graftec,
  rowOf: (element: Element, chartId: string) => ElementRow,
): Rows {
  return {
    charts: charts.map(({ pages, elements, ...fields }, order) =>
      checked(ROWS.charts, { ...fields, order }),
    ),
    chartPages: charts.flatMap(({ id: chartId, pages }) =>
      pages.map((page) => checked(ROWS.chartPages, { ...page, chartId })),
    ),
    elements: charts.flatMap(({ id: chartId, elements }) =>
      elements.map((element) => rowOf(element, chartId)),
    ),
  };
}

function notAmong(elements: Element[], others: Element[]): Element[] {
  const ids = new Set(others.map(({ id }) => id));
  return elements.filter(({ id }) => !ids.has(id));
}

/** With its code as it will be read back, so that the fingerprints of both agree. */
function asStored({ il, fupla, ...element }: Element): Element {
  const page = fupla?.items.length ? checked(pageSchema, fupla) : undefined;
  page?.items.sort((a, b) => (a.id < b.id ? -1 : 1));
  page?.wires.sort((a, b) => (a.to < b.to ? -1 : 1));
  return { ...element, il: il && withLfLineEnds(il), fupla: page };
}

/** Each gets a page at once, because of two pages that are made at the same time one would be lost. */
function addCode(document: Y.Doc, elements: Element[], { definitions }: Graftec): void {
  if (elements.length === 0) return;
  const pages = elements.map(({ id, fupla }): Page => ({
    items: [],
    wires: [],
    ...fupla,
    id,
    name: '',
  }));
  editFupla(document, (before) => ({
    blocks: [{ ...CODE_BLOCK, pages: [...pagesOf(before), ...pages] }],
    definitions,
  }));
  for (const { id, il } of elements) if (il) sharedIl(document, id).insert(0, il);
}

function writeLinks(map: Y.Map<unknown>, before: Element[], after: Element[]): void {
  const linksOf = (elements: Element[]): Map<string, number> =>
    new Map(elements.flatMap(({ id, next }) => next.map((to, place) => [`${id}>${to}`, place])));
  const [were, are] = [linksOf(before), linksOf(after)];
  for (const key of were.keys()) if (!are.has(key)) map.delete(key);
  const changed = new Set([...are].filter(([key, place]) => were.get(key) !== place).map(sourceOf));
  for (const link of are) if (changed.has(sourceOf(link))) setIfChanged(map, ...link);
}

function sourceOf([key]: [string, number]): string {
  return key.slice(0, key.indexOf('>'));
}
