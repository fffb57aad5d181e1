import { z } from 'zod';
import { clipSchema } from '../fupla/clip';
import { diagramIdSchema, pageSchema } from '../fupla/page';
import { chartPageSchema, elementFieldsSchema, MAX_ELEMENTS } from './graftec';

const elementSchema = elementFieldsSchema.extend({
  next: z.array(diagramIdSchema).max(1000),
  il: z.string().optional(),
  fupla: pageSchema.optional(),
});

/** A sequence in reading order, with all that it needs in another project. */
export const sequenceClipSchema = clipSchema.pick({ symbols: true, definitions: true }).extend({
  graftecClip: z.literal(1),
  elements: z.array(elementSchema).min(1, 'Choose a sequence').max(MAX_ELEMENTS),
  pages: z.array(chartPageSchema).max(MAX_ELEMENTS),
});
export type SequenceClip = z.infer<typeof sequenceClipSchema>;
