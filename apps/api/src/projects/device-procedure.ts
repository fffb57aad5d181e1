import { idSchema } from '@pcd/model';
import { MAIN_DRAFT, readTree, TREE_DOCUMENT } from '@pcd/model/documents';
import { z } from 'zod';
import { loadDocument } from '../documents/document-store';
import { notFound, projectProcedure } from '../trpc';

export const deviceProcedure = projectProcedure
  .input(z.object({ deviceId: idSchema }))
  .use(async ({ ctx, input: { projectId, deviceId }, next }) => {
    const key = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
    const { devices } = readTree(await loadDocument(ctx.database, key));
    if (!devices.some(({ id }) => id === deviceId)) throw notFound('device');
    return next();
  });
