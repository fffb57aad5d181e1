import * as Y from 'yjs';
import { z } from 'zod';
import { type Definition, definitionKey, definitionSchema } from '../fupla/definition';
import { type Block, blockSchema, type Fupla, pagesOf } from '../fupla/fupla';
import { itemIdOf, type Page, pageSchema } from '../fupla/page';
import { InputError } from '../input-error';
import { readItems, readWires, writeItems, writeWires } from './diagram-items';
import { markFormat, requireKnownFormat } from './format';
import { byKey, keepOnly, setIfChanged } from './plain-values';
import { mapIn, writeOrder } from './rows';

type Row = Y.Map<unknown>;

const contentSchema = pageSchema.pick({ items: true, wires: true });
type Content = z.infer<typeof contentSchema>;

export function isFuplaDocument(document: Y.Doc): boolean {
  return document.getMap('meta').get('kind') === 'fupla';
}

export function startFuplaFile(document: Y.Doc, fupla: Fupla): void {
  document.transact(() => {
    markFormat(document);
    document.getMap('meta').set('kind', 'fupla');
    editFupla(document, () => fupla);
  });
}

/** Stands in if a redo meets a colleague's change and gives up. Nothing calls such a block. */
const LOST_BLOCK = { type: 'PB', name: '' };
const NEVER_UNSET = ['type', 'name', 'order', 'blockId'];

/** Undoes the edits of this origin, each on its own. */
export function fuplaHistory(document: Y.Doc, origin: unknown): Y.UndoManager {
  return new Y.UndoManager([document.getMap('blocks'), document.getMap('pages')], {
    trackedOrigins: new Set([origin]),
    captureTimeout: 0,
    // Where Yjs will not restore the former value over a colleague's, it would leave none at all.
    deleteFilter: ({ parentSub, content }) =>
      content instanceof Y.ContentType || !NEVER_UNSET.includes(parentSub ?? ''),
  });
}

interface Reading {
  fupla?: Fupla | undefined;
  pages: Map<string, Page>;
  definitions?: Definition[] | undefined;
}
const readings = new WeakMap<Y.Doc, Reading>();

function readingOf(document: Y.Doc): Reading {
  const known = readings.get(document);
  if (known) return known;
  const reading: Reading = { pages: new Map() };
  readings.set(document, reading);
  document.on('beforeObserverCalls', ({ changed }) => {
    if (changed.size > 0) reading.fupla = undefined;
  });
  document.getMap('definitions').observe(() => (reading.definitions = undefined));
  document.getMap('pages').observeDeep((events) => {
    for (const { path, keys } of events) {
      for (const id of path.length > 0 ? [path[0]] : keys.keys()) reading.pages.delete(String(id));
    }
  });
  return reading;
}

/**
 * Only the pages that have changed are read again. What concurrent edits leave over is dropped alike
 * by every reader: a wire whose item is gone, and a page whose block is.
 */
export function readFupla(document: Y.Doc): Fupla {
  const reading = readingOf(document);
  if (reading.fupla) return reading.fupla;
  requireKnownFormat(document);

  const blocks = new Map<unknown, Block>();
  for (const [id, row] of rowsInOrder(document.getMap('blocks'))) {
    blocks.set(id, {
      ...checked(blockSchema, { ...LOST_BLOCK, ...ownFields(row), id }),
      pages: [],
    });
  }
  for (const [id, row] of rowsInOrder(document.getMap('pages'))) {
    const page = reading.pages.get(id) ?? readPage(id, row);
    reading.pages.set(id, page);
    blocks.get(row.get('blockId'))?.pages.push(page);
  }
  const definitions = (reading.definitions ??= byKey(document.getMap('definitions')).map(
    ([, definition]) => checked(definitionSchema, definition),
  ));
  return (reading.fupla = { blocks: [...blocks.values()], definitions });
}

/** Its items and wires are read when first asked for, as one page of hundreds is shown. */
function readPage(id: string, row: Row): Page {
  let content: Content | undefined;
  return {
    ...checked(pageSchema, { ...ownFields(row), id }),
    get items() {
      return (content ??= readContent(row)).items;
    },
    get wires() {
      return (content ??= readContent(row)).wires;
    },
  };
}

function readContent(row: Row): Content {
  const { items, wires } = checked(contentSchema, {
    items: readItems(mapIn(row, 'items')),
    wires: readWires(mapIn(row, 'wires')),
  });
  const ids = new Set(items.map(({ id }) => id));
  const whole = wires.filter(({ from, to }) => ids.has(itemIdOf(from)) && ids.has(itemIdOf(to)));
  return { items, wires: whole };
}

const BOOKKEEPING = ['order', 'deleted', 'blockId', 'items', 'wires'];

function ownFields(row: Row): Record<string, unknown> {
  return Object.fromEntries(byKey(row).filter(([key]) => !BOOKKEEPING.includes(key)));
}

function rowsInOrder(table: Row): [string, Row][] {
  const orderOf = (row: Row): number => Number(row.get('order')) || 0;
  return byKey(table)
    .filter(
      (entry): entry is [string, Row] => entry[1] instanceof Y.Map && !entry[1].has('deleted'),
    )
    .sort(([, a], [, b]) => orderOf(a) - orderOf(b));
}

export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InputError(`A diagram is not valid: ${z.prettifyError(parsed.error)}`);
}

/** Writes just what `change` alters, as one transaction, so that a colleague's other edits survive. */
export function editFupla(document: Y.Doc, change: (now: Fupla) => Fupla, origin?: unknown): void {
  const before = readFupla(document);
  const after = change(before);
  const formerPages = new Map(pagesOf(before).map((page) => [page.id, page]));
  const changedPages = pagesOf(after).filter((page) => page !== formerPages.get(page.id));
  // A transaction cannot be taken back, and a bad value would keep the file from opening.
  for (const page of changedPages) checked(pageSchema, page);
  for (const block of after.blocks) checked(blockSchema, { ...block, pages: [] });

  document.transact(() => {
    const blocks = document.getMap('blocks');
    const pages = document.getMap('pages');
    markDeleted(blocks, before.blocks, after.blocks);
    markDeleted(pages, pagesOf(before), pagesOf(after));
    for (const { id, pages: ownPages, ...fields } of after.blocks) {
      writeFields(rowIn(blocks, id), fields);
      for (const page of ownPages) setIfChanged(rowIn(pages, page.id), 'blockId', id);
      writeOrder(pages, ownPages);
    }
    writeOrder(blocks, after.blocks);
    for (const page of changedPages)
      writePage(rowIn(pages, page.id), page, formerPages.get(page.id));
    for (const definition of after.definitions) {
      const definitions = document.getMap('definitions');
      const key = definitionKey(definition);
      if (!definitions.has(key)) definitions.set(key, checked(definitionSchema, definition));
    }
  }, origin);
}

/** A row is only marked, so that an undo also brings back what a colleague did to it meanwhile. */
function markDeleted(table: Row, before: { id: string }[], after: { id: string }[]): void {
  const kept = new Set(after.map(({ id }) => id));
  for (const { id } of before) if (!kept.has(id)) rowIn(table, id).set('deleted', true);
  for (const id of kept) if (rowIn(table, id).has('deleted')) rowIn(table, id).delete('deleted');
}

function writePage(
  row: Row,
  { id, items, wires, ...fields }: Page,
  before: Page | undefined,
): void {
  writeFields(row, fields);
  const [itemMap, wireMap] = [rowIn(row, 'items'), rowIn(row, 'wires')];
  const former = before ?? readContent(row);
  writeItems(itemMap, former.items, items);
  writeWires(wireMap, former.wires, wires);
}

/** The type keeps a new field of a block or page from taking the place of the sort key. */
function writeFields(
  row: Row,
  fields: object & { [Key in 'order' | 'deleted' | 'blockId']?: never },
): void {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  keepOnly(row, new Set([...BOOKKEEPING, ...entries.map(([key]) => key)]));
  for (const [key, value] of entries) setIfChanged(row, key, value);
}

function rowIn(table: Row, id: string): Row {
  return table.has(id) ? mapIn(table, id) : table.set(id, new Y.Map<unknown>());
}
