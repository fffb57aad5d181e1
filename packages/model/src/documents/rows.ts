import * as Y from 'yjs';
import { z } from 'zod';
import { InputError } from '../input-error';
import { requireKnownFormat } from './format';

/**
 * Rows are maps within a map, keyed by id, so that edits to different fields of one row merge.
 * They are sorted by `order`, then by id, which every client does alike.
 */
export function addRow(
  table: Y.Map<unknown>,
  { id, ...fields }: { id: string },
  order: number = table.size,
): Y.Map<unknown> {
  const row = table.set(id, new Y.Map<unknown>());
  setFields(row, { ...fields, order });
  return row;
}

/** Sets only what differs, so that a colleague's change to another field survives. */
export function setFields(row: Y.Map<unknown>, fields: object): void {
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) row.delete(key);
    else if (row.get(key) !== value) row.set(key, value);
  }
}

export function mapIn(parent: Y.Map<unknown>, key: string): Y.Map<unknown> {
  const child = parent.get(key);
  if (child instanceof Y.Map) return child;
  throw new InputError('This is no longer part of the project.');
}

const placeSchema = z.object({ id: z.string(), order: z.number().catch(0) });
type RowPlace = z.infer<typeof placeSchema>;

/** No merge of valid edits gives a bad row. Leaving one out could build a different program. */
export function readRows<T>(document: Y.Doc, table: string, schema: z.ZodType<T>): T[] {
  requireKnownFormat(document);
  return [...document.getMap(table)]
    .map(([id]) => readRow(document, table, id, schema))
    .sort(inRowOrder)
    .map(({ row }) => row);
}

export function readRow<T>(
  document: Y.Doc,
  table: string,
  id: string,
  schema: z.ZodType<T>,
): RowPlace & { row: T } {
  const row = document.getMap(table).get(id);
  const fields = { ...(row instanceof Y.Map ? row.toJSON() : {}), id };
  const parsed = schema.safeParse(fields);
  if (!parsed.success) {
    const cause = z.prettifyError(parsed.error);
    throw new InputError(`One of the project's ${table} is damaged: ${cause}`);
  }
  return { ...placeSchema.parse(fields), row: parsed.data };
}

export function inRowOrder(a: RowPlace, b: RowPlace): number {
  return a.order - b.order || (a.id < b.id ? -1 : 1);
}

/** Only a row that is out of place gets a new number, which lies between those of its neighbours. */
export function writeOrder(table: Y.Map<unknown>, parts: { id: string }[]): void {
  const rows = parts.map(({ id }) => mapIn(table, id));
  const orderAt = (index: number): number => Number(rows[index]?.get('order') ?? NaN);
  let previous = -Infinity;
  rows.forEach((row, index) => {
    const limit = orderAt(index + 1) > previous ? orderAt(index + 1) : Infinity;
    const candidates = [orderAt(index), (previous + limit) / 2, previous + 1, limit - 1, 0];
    previous = candidates.find((order) => order > previous && order < limit) ?? previous + 1;
    setFields(row, { order: previous });
  });
}
