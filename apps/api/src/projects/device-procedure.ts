import { idSchema } from '@pcd/model';
import { hasDevice, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import { z } from 'zod';
import { reach } from '../online/reach';
import { notFound, projectProcedure } from '../trpc';

/** With `routeKey`, it is refused unless the device still leads where the caller was shown. */
export const deviceProcedure = projectProcedure
  .input(z.object({ deviceId: idSchema, routeKey: z.string().max(400).optional() }))
  .use(async ({ ctx, input: { projectId, deviceId, routeKey }, next }) => {
    const key = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
    if (!(await ctx.rooms.read(key, (tree) => hasDevice(tree, deviceId)))) throw notFound('device');
    if (routeKey !== undefined) await reach(ctx, { projectId, deviceId, routeKey });
    return next();
  });
