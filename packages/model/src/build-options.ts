import { z } from 'zod';

const rangeSchema = z
  .strictObject({ first: z.int().min(0).max(16383), last: z.int().min(0).max(16383) })
  .refine(({ first, last }) => first <= last, 'The first address must not lie after the last');
export type AddressRange = z.infer<typeof rangeSchema>;

/** The options as the engineer set them. What is left out takes the controller type's default. */
export const buildOptionsSchema = z
  .strictObject({
    dynamicRanges: z.partialRecord(
      z.enum(['R', 'F', 'T', 'C', 'TEXT', 'DB', 'RAM TEXT', 'RAM DB']),
      rangeSchema,
    ),
    lastTimer: z.int().min(0).max(1599),
    timeBaseMs: z.int().min(10).max(10_000).multipleOf(10),
    /** How many flags, from F 0, are cleared at a cold start. */
    volatileFlags: z.int().min(0).max(16384),
    callSequentialBlocks: z.boolean(),
  })
  .partial();
export type BuildOptions = z.infer<typeof buildOptionsSchema>;
