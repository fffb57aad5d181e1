import { idSchema } from '@pcd/model';
import { z } from 'zod';

export const targetIdSchema = z.string().includes('://').max(300);

export const controllerSchema = z.discriminatedUnion('kind', [
  /** A virtual PCD comes into being on its gateway when a message first names it. */
  z.object({ kind: z.literal('virtual'), id: idSchema }),
  /** A controller on one of the gateway's lines, as in `udp://10.0.0.5:5050/10`. */
  z.object({ kind: z.literal('target'), id: targetIdSchema }),
]);
export type Controller = z.infer<typeof controllerSchema>;
