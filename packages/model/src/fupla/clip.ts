import { z } from 'zod';
import { symbolRowSchema } from '../symbol-row';
import { type Definition, definitionKey, definitionSchema } from './definition';
import { type Page, pageSchema } from './page';

/** Pages, or part of one, with all that they need in another project. */
export const clipSchema = z.object({
  fuplaClip: z.literal(1),
  pages: z
    .array(pageSchema)
    .min(1, 'Choose at least one page')
    .max(500, 'Choose at most 500 pages'),
  symbols: z.array(symbolRowSchema.omit({ id: true, fileId: true })).max(20_000),
  definitions: z.array(definitionSchema).max(2000),
});
export type Clip = z.infer<typeof clipSchema>;

/** Those of the definitions that the pages use. */
export function definitionsOn(pages: Page[], definitions: Definition[]): Definition[] {
  if (definitions.length === 0) return [];
  const fboxes = pages.flatMap(({ items }) => items.filter((item) => item.kind === 'fbox'));
  const used = new Set(fboxes.map(({ type: id, version = 1 }) => definitionKey({ id, version })));
  return definitions.filter((each) => used.has(definitionKey(each)));
}
