import { actionSchema, MAX_WATCHED_ADDRESSES } from '@pcd/link';
import { addressSchema, idSchema } from '@pcd/model';
import { z } from 'zod';
import { COMMANDS } from '../accounts/roles';
import { programProcedure } from '../builds/builds-router';
import { keepStandInsHome } from '../builds/stand-ins';
import { deviceProcedure } from '../projects/device-procedure';
import { router, userProcedure } from '../trpc';
import { serverTime } from './arrivals';
import { commandDevice } from './command-device';
import { followRoute, reach } from './reach';

export const onlineRouter = router({
  /** By it a browser dates its commands, whatever its own clock says. */
  clock: userProcedure.query(({ ctx }) => serverTime(ctx.database)),

  download: programProcedure
    .meta(COMMANDS)
    .input(z.object({ run: z.boolean().default(true) }))
    .mutation(async ({ ctx, input }) => {
      const route = await reach(ctx, input);
      keepStandInsHome(ctx.build, route);
      const image = Buffer.from(ctx.build.image).toString('base64');
      await commandDevice(ctx, input, { type: 'download', image, run: input.run }, { route });
    }),

  /** Whoever took an address or a line from a build names it, and is refused if another runs. */
  act: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ action: actionSchema, forBuild: idSchema.optional() }))
    .mutation(async ({ ctx, input: { action, forBuild, ...device } }) => {
      await commandDevice(
        ctx,
        device,
        forBuild ? { type: 'forBuild', buildId: forBuild, action } : action,
      );
    }),

  watch: deviceProcedure
    .input(z.object({ addresses: z.array(addressSchema).max(MAX_WATCHED_ADDRESSES) }))
    .subscription(({ ctx, input, signal = new AbortController().signal }) =>
      followRoute(ctx, input, signal, ({ gateway, controller }, untilChanged) =>
        gateway.readings(controller, input.addresses, untilChanged),
      ),
    ),
});
