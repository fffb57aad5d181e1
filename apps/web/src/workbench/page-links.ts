import { z } from 'zod';

const versionNumber = z.coerce.number().int().positive().optional().catch(undefined);
const partId = z.string().optional();

const historySchema = z.object({
  kind: z.literal('history'),
  /** Without one, it is the newest. */
  number: versionNumber,
  /** Without one, it is the version before. */
  against: versionNumber,
  showsAll: z.boolean().optional(),
  partId,
});
export type HistoryChoice = z.infer<typeof historySchema>;

export const pageSchema = z.union([historySchema, z.object({ kind: z.literal('review'), partId })]);
/** What takes the place of all panels. */
export type Page = z.infer<typeof pageSchema>;

export function pageInQuery(query: URLSearchParams): Page | undefined {
  const { history: number, against, part: partId } = Object.fromEntries(query);
  if (query.has('review')) return { kind: 'review', partId };
  if (number === undefined) return undefined;
  return historySchema.parse({
    kind: 'history',
    number,
    against,
    partId,
    showsAll: query.has('whole'),
  });
}

export function queryOfPage(page: Page): string {
  const own =
    page.kind === 'history'
      ? { history: page.number ?? '', against: page.against, whole: page.showsAll ? '' : undefined }
      : { review: '' };
  const given = Object.entries({ ...own, part: page.partId }).filter(
    ([, value]) => value !== undefined,
  );
  return String(new URLSearchParams(given.map(([name, value]) => [name, String(value)])));
}
