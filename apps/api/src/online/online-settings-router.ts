import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { COMMANDS } from '../accounts/roles';
import { deviceProcedure } from '../projects/device-procedure';
import { router } from '../trpc';
import { confirmProgram, readClaim } from './confirm-program';
import { onlineSettingsSchema, saveOnlineSettings } from './online-settings';
import { followRoute, presentRoute, reach, type Route } from './reach';

/** Where a device leads at this moment, which may be a browser's cable and not its settings. */
export interface RouteView extends Pick<Route, 'key' | 'site' | 'via'> {
  target: string | null;
}

function viewOf({ key, site, via, controller }: Route): RouteView {
  return { key, site, via, target: controller.kind === 'target' ? controller.id : null };
}

export const onlineSettingsRouter = router({
  get: deviceProcedure.query(async ({ ctx, input: { projectId, deviceId } }) => {
    const settings = await ctx.database.onlineSettings.findUnique({
      where: { projectId_deviceId: { projectId, deviceId } },
    });
    const { mode = 'simulation', gatewayId = null, target = null } = settings ?? {};
    return { mode, gatewayId, target };
  }),

  set: deviceProcedure
    .meta({ ...COMMANDS, role: 'engineer' })
    .input(z.object({ settings: onlineSettingsSchema }))
    .mutation(async ({ ctx, input: { projectId, deviceId, settings } }) => {
      await saveOnlineSettings(ctx, { projectId, deviceId }, settings);
      return viewOf(await presentRoute(ctx, { projectId, deviceId }));
    }),

  route: deviceProcedure.query(async ({ ctx, input }) => viewOf(await reach(ctx, input))),

  watchRoute: deviceProcedure.subscription(
    ({ ctx, input, signal = new AbortController().signal }) =>
      followRoute(ctx, input, signal, (route) => [viewOf(route)]),
  ),

  readProgram: deviceProcedure.mutation(async ({ ctx, input: { projectId, deviceId } }) =>
    readClaim(ctx, { projectId, deviceId }, await reach(ctx, { projectId, deviceId })),
  ),

  confirmProgram: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ buildId: idSchema, programCrc: z.string().max(300) }))
    .mutation(({ ctx, input: { projectId, deviceId, ...shown } }) =>
      confirmProgram(ctx, { projectId, deviceId }, shown),
    ),
});
