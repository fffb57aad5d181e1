import { idSchema, type Role } from '@pcd/model';
import { z } from 'zod';
import { mayCommand } from '../accounts/commanding';
import { COMMANDS } from '../accounts/roles';
import { deviceProcedure } from '../projects/device-procedure';
import { router } from '../trpc';
import type { Caller } from './command-device';
import { confirmProgram, readClaim } from './confirm-program';
import { onlineSettingsSchema, saveOnlineSettings } from './online-settings';
import { followRoute, presentRoute, reach, type Route } from './reach';

/** Where a device leads at this moment, which may be a browser's cable and not its settings. */
export interface RouteView extends Pick<Route, 'key' | 'site' | 'via'> {
  target: string | null;
  /** Whether the caller's role lets them change that controller. */
  mayCommand: boolean;
}

async function viewOf(caller: Caller & { role: Role }, route: Route): Promise<RouteView> {
  const { key, site, via, controller } = route;
  const target = controller.kind === 'target' ? controller.id : null;
  return { key, site, via, target, mayCommand: await mayCommand(caller, route) };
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
      return viewOf(ctx, await presentRoute(ctx, { projectId, deviceId }));
    }),

  route: deviceProcedure.query(async ({ ctx, input }) => viewOf(ctx, await reach(ctx, input))),

  watchRoute: deviceProcedure.subscription(
    ({ ctx, input, signal = new AbortController().signal }) =>
      followRoute(ctx, input, signal, async function* (route) {
        yield await viewOf(ctx, route);
      }),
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
