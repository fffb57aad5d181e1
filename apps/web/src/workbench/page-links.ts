import { z } from 'zod';

export const pageSchema = z.union([
  z.object({
    kind: z.literal('history'),
    number: z.int().optional(),
    partId: z.string().optional(),
  }),
  z.object({ kind: z.literal('review'), partId: z.string().optional() }),
]);
/** What takes the place of all panels. Without a number, the history shows its newest version. */
export type Page = z.infer<typeof pageSchema>;

export function pageInQuery(query: URLSearchParams): Page | undefined {
  if (query.has('review')) return { kind: 'review' };
  if (!query.has('history')) return undefined;
  return { kind: 'history', number: Number(query.get('history')) || undefined };
}

export function queryOfPage(page: Page): string {
  return page.kind === 'history' && page.number ? `history=${page.number}` : page.kind;
}
