import { z } from 'zod';
import { diagramIdSchema } from './fupla/page';
import { idSchema } from './names';

export const LONGEST_COMMENT = 5000;

export const commentTextSchema = z
  .string()
  .trim()
  .min(1, 'A comment cannot be empty')
  .max(LONGEST_COMMENT, `A comment can have at most ${LONGEST_COMMENT} characters`)
  .regex(/^[^\0]*$/);

/** What a thread of comments is about. It follows that through all edits. */
export const pinSchema = z.object({
  format: z.literal(1),
  fileId: idSchema,
  /** A page, or a step or transition. */
  pageId: diagramIdSchema.optional(),
  /** The id that an FBox or connector keeps through a cut and paste. */
  itemId: diagramIdSchema.optional(),
  /** The start of a line, as a relative position of Yjs. */
  position: z.base64().max(200).optional(),
  /** It in words, as it was then. They are all that is left once it is deleted. */
  title: z.string().regex(/^[^\p{Cc}\p{Cs}]{0,200}$/u),
});
export type Pin = z.infer<typeof pinSchema>;
