import { idSchema } from '@pcd/model';
import { z } from 'zod';

export const targetIdSchema = z.string().includes('://').max(300);

export const controllerSchema = z.discriminatedUnion('kind', [
  /** A virtual PCD comes into being on its gateway when a message first names it. */
  z.object({
    kind: z.literal('virtual'),
    id: idSchema,
    /** Whose share it counts in, on a gateway that serves several organisations. */
    owner: idSchema.optional(),
  }),
  /** A controller on one of the gateway's lines, as in `udp://10.0.0.5:5050/10`. */
  z.object({ kind: z.literal('target'), id: targetIdSchema }),
]);
export type Controller = z.infer<typeof controllerSchema>;

/** One owner takes at most four fifths of what the others leave, so some always remains for them. */
export function hasShareLeft(count: { own: number; all: number; limit: number }): boolean {
  return count.own < 4 * (count.limit - count.all);
}
