import { z } from 'zod';
import { idSchema } from './names';

/** A row of a device's symbol table. The address or value is IL text, and empty if dynamic. */
export const symbolRowSchema = z.object({
  id: idSchema,
  fileId: idSchema,
  name: z.string(),
  type: z.string(),
  value: z.string().default(''),
  firstTimeValue: z.string().default(''),
  scope: z.enum(['local', 'public']).default('local'),
  comment: z.string().default(''),
});
export type SymbolRow = z.infer<typeof symbolRowSchema>;
