import { z } from 'zod';

function wholeNumber(lowest: number, highest: number): z.ZodInt {
  const rule = `Give a whole number from ${lowest} to ${highest}`;
  return z.int(rule).min(lowest, rule).max(highest, rule);
}

const rangeSchema = z
  .strictObject({ first: wholeNumber(0, 16383), last: wholeNumber(0, 16383) })
  .refine(({ first, last }) => first <= last, 'The first address must not lie after the last');
export type AddressRange = z.infer<typeof rangeSchema>;

/** The options as the engineer set them. What is left out takes the controller type's default. */
export const buildOptionsSchema = z
  .strictObject({
    dynamicRanges: z.partialRecord(
      z.enum(['R', 'F', 'T', 'C', 'TEXT', 'DB', 'RAM TEXT', 'RAM DB']),
      rangeSchema,
    ),
    lastTimer: wholeNumber(0, 1599),
    timeBaseMs: wholeNumber(10, 10_000).multipleOf(10, 'Give a multiple of 10'),
    /** How many flags, from F 0, are cleared at a cold start. */
    volatileFlags: wholeNumber(0, 16384),
    callSequentialBlocks: z.boolean(),
  })
  .partial();
export type BuildOptions = z.infer<typeof buildOptionsSchema>;
