import { idSchema } from '@pcd/model';
import { z } from 'zod';

export const controllerSchema = z.discriminatedUnion('kind', [
  /** A virtual PCD comes into being on its gateway when a message first names it. */
  z.object({ kind: z.literal('virtual'), id: idSchema }),
  /** A controller on one of the gateway's lines, as in `udp://10.0.0.5:5050/10`. */
  z.object({ kind: z.literal('target'), id: z.string().includes('://').max(300) }),
]);
export type Controller = z.infer<typeof controllerSchema>;
