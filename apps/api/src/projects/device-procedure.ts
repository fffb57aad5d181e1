import { idSchema } from '@pcd/model';
import { hasDevice, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import { z } from 'zod';
import { notFound, projectProcedure } from '../trpc';

export const deviceProcedure = projectProcedure
  .input(z.object({ deviceId: idSchema }))
  .use(async ({ ctx, input: { projectId, deviceId }, next }) => {
    const key = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
    if (!(await ctx.rooms.read(key, (tree) => hasDevice(tree, deviceId)))) throw notFound('device');
    return next();
  });
