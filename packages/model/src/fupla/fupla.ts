import { z } from 'zod';
import { DATA_TYPES, type Definition } from './definition';
import { diagramIdSchema, type Page, pageSchema, referenceSchema } from './page';

export const BLOCK_TYPES = ['COB', 'PB', 'FB', 'XOB'] as const;

export const blockSchema = z.strictObject({
  id: diagramIdSchema,
  type: z.enum(BLOCK_TYPES),
  name: z.string().max(200),
  /** Left to the build if absent, which an XOB cannot do. */
  number: z.int().min(0).max(9999).optional(),
  scope: z.enum(['local', 'public']).default('local'),
  comment: z.string().max(10_000).optional(),
  /** Of a COB, in units of 10 ms. */
  supervisionTime: z.int().min(0).max(100_000).optional(),
  /** Its pages run only while this bit is 1. */
  condition: referenceSchema.optional(),
  /** Of an FB. Its connectors use them by name. */
  parameters: z
    .array(z.strictObject({ name: z.string().max(200), type: z.enum(DATA_TYPES) }))
    .max(255)
    .optional(),
  pages: z.array(pageSchema).max(5000).default([]),
});
export type Block = z.infer<typeof blockSchema>;

/** The content of a Fupla file. It is never changed in place, so what is the same object is unchanged. */
export interface Fupla {
  blocks: Block[];
  definitions: Definition[];
}

export function pagesOf({ blocks }: Fupla): Page[] {
  return blocks.flatMap(({ pages }) => pages);
}

/** Pages are numbered through the file, as in messages. */
export function pageTitle(fupla: Fupla, page: Page): string {
  const number = pagesOf(fupla).findIndex(({ id }) => id === page.id) + 1;
  return page.name ? `Page ${number}: ${page.name}` : `Page ${number}`;
}

export function mapPages(fupla: Fupla, change: (page: Page) => Page): Fupla {
  const blocks = fupla.blocks.map((block) => {
    const pages = block.pages.map(change);
    return pages.every((page, index) => page === block.pages[index]) ? block : { ...block, pages };
  });
  return { ...fupla, blocks };
}

export function withPage(fupla: Fupla, page: Page): Fupla {
  return mapPages(fupla, (other) => (other.id === page.id ? page : other));
}

/** Eight characters, so that generated names stay readable. Takes a source of fractions below 1. */
export function newDiagramId(random: () => number): string {
  return Math.floor(random() * 36 ** 8)
    .toString(36)
    .padStart(8, '0');
}
