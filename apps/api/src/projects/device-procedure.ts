import { idSchema } from '@pcd/model';
import { hasDevice, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import { z } from 'zod';
import { requireCommander } from '../accounts/commanding';
import { presentRoute } from '../online/reach';
import { notFound, projectProcedure } from '../trpc';

/** With `routeKey`, `reach` refuses it unless the device still leads where the caller was shown. */
export const deviceProcedure = projectProcedure
  .input(z.object({ deviceId: idSchema, routeKey: z.string().max(400).optional() }))
  .use(async ({ ctx, input: { projectId, deviceId, routeKey }, meta, next }) => {
    await ctx.requireFresh?.();
    const key = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
    if (!(await ctx.rooms.read(key, (tree) => hasDevice(tree, deviceId)))) throw notFound('device');
    const device = { projectId, deviceId };
    if (meta?.commands) await requireCommander(ctx, device, await presentRoute(ctx, device));
    return next({ ctx: { shownRouteKey: routeKey } });
  });
