import { idSchema } from '@pcd/model';
import { diagramIdSchema } from '@pcd/model/fupla';
import { z } from 'zod';

const path = z.string().max(300);

/** A row of the symbol table, or a name that a file declares. The line tells namesakes apart. */
export const symbolReferenceSchema = z.union([
  z.object({ id: idSchema }),
  z.object({ file: path, name: z.string().max(300), line: z.int().optional() }),
]);
export type SymbolReference = z.infer<typeof symbolReferenceSchema>;

export const cursorSchema = z.object({
  file: path,
  /** The step or transition in whose IL the line counts. */
  elementId: diagramIdSchema.optional(),
  line: z.int(),
  column: z.int(),
});
export type Cursor = z.infer<typeof cursorSchema>;

export interface Rename {
  symbol: SymbolReference;
  name: string;
}
