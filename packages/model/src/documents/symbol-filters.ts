import type * as Y from 'yjs';
import { z } from 'zod';
import { idSchema } from '../names';
import { markFormat } from './format';

/** A view of a device's symbols that its team has saved. */
const symbolFilterSchema = z.object({
  id: idSchema,
  name: z.string(),
  /** A pattern for each column that has one. */
  rules: z.record(z.string(), z.string()),
});
export type SymbolFilter = z.infer<typeof symbolFilterSchema>;

/** A filter has no bearing on the program, so one that cannot be read is left out. */
export function readSymbolFilters(document: Y.Doc): SymbolFilter[] {
  return [...document.getMap('filters').values()]
    .flatMap((filter) => symbolFilterSchema.safeParse(filter).data ?? [])
    .sort((one, other) => one.name.localeCompare(other.name));
}

export function saveSymbolFilter(document: Y.Doc, filter: SymbolFilter): void {
  document.transact(() => {
    markFormat(document);
    document.getMap('filters').set(filter.id, filter);
  });
}

export function removeSymbolFilter(document: Y.Doc, id: string): void {
  document.getMap('filters').delete(id);
}
