import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { loadTree } from '../documents/document-store';
import { notFound, projectProcedure } from '../trpc';

export const deviceProcedure = projectProcedure
  .input(z.object({ deviceId: idSchema }))
  .use(async ({ ctx, input: { projectId, deviceId }, next }) => {
    const { devices } = await loadTree(ctx.database, projectId);
    if (!devices.some(({ id }) => id === deviceId)) throw notFound('device');
    return next();
  });
