import { z } from 'zod';
import { COLUMN_IDS } from '../rows/columns';

const STORAGE_KEY = 'symbol-grid-1';

export const COLUMN_WIDTH = { least: 48, most: 800 };

/** How one person likes the grid. The browser remembers it. */
const layoutSchema = z.object({
  isTree: z.boolean().default(true),
  hidden: z.array(z.enum(COLUMN_IDS)).default([]),
  widths: z
    .partialRecord(z.enum(COLUMN_IDS), z.number().min(COLUMN_WIDTH.least).max(COLUMN_WIDTH.most))
    .default({}),
});
export type Layout = z.infer<typeof layoutSchema>;

export function recallLayout(): Layout {
  try {
    return layoutSchema.parse(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}'));
  } catch {
    return layoutSchema.parse({});
  }
}

export function rememberLayout(layout: Layout): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(layout));
  } catch {
    // Without storage, the layout lasts as long as the page.
  }
}
