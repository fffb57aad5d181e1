import { z } from 'zod';
import { sequenceClipSchema } from '../graftec/clip';
import { labelSchema } from '../names';
import { clipSchema } from './clip';

export const TEMPLATE_KINDS = ['fupla', 'graftec'] as const;
export type TemplateKind = (typeof TEMPLATE_KINDS)[number];

export const templateContentSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('fupla'), clip: clipSchema }),
  z.object({ kind: z.literal('graftec'), clip: sequenceClipSchema }),
]);
export type TemplateContent = z.infer<typeof templateContentSchema>;

export const remarkSchema = z
  .string()
  .trim()
  .max(400, 'A comment can have at most 400 characters')
  .refine((text) => !/\p{Cc}/u.test(text), 'A comment must be one line of text');

export const templateAboutSchema = z.object({
  group: z
    .string()
    .trim()
    .pipe(z.union([z.literal(''), labelSchema], 'A group is one line of at most 100 characters')),
  name: labelSchema,
  comment: remarkSchema,
});
export type TemplateAbout = z.infer<typeof templateAboutSchema>;
