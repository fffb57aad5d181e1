import { createHash } from 'node:crypto';
import { actionSchema, type Controller, MAX_WATCHED_ADDRESSES } from '@pcd/link';
import { addressSchema, idSchema } from '@pcd/model';
import { z } from 'zod';
import { buildProcedure } from '../builds/builds-router';
import { deviceProcedure } from '../projects/device-procedure';
import { router } from '../trpc';

/** Each device has a virtual PCD of its own, which no other project can name. */
function virtualPcdOf({
  projectId,
  deviceId,
}: {
  projectId: string;
  deviceId: string;
}): Controller {
  const id = createHash('sha256').update(`${projectId}/${deviceId}`).digest('hex');
  return { kind: 'virtual', id };
}

export const onlineRouter = router({
  download: buildProcedure
    .input(z.object({ run: z.boolean().default(true) }))
    .mutation(({ ctx, input }) => {
      const image = Buffer.from(ctx.build.image).toString('base64');
      return ctx.localGateway.command(virtualPcdOf(input), {
        type: 'download',
        image,
        run: input.run,
      });
    }),

  /** Whoever took an address or a line from a build names it, and is refused if another runs. */
  act: deviceProcedure
    .input(z.object({ action: actionSchema, forBuild: idSchema.optional() }))
    .mutation(({ ctx, input: { action, forBuild, ...device } }) =>
      ctx.localGateway.command(
        virtualPcdOf(device),
        forBuild ? { type: 'forBuild', buildId: forBuild, action } : action,
      ),
    ),

  watch: deviceProcedure
    .input(z.object({ addresses: z.array(addressSchema).max(MAX_WATCHED_ADDRESSES) }))
    .subscription(({ ctx, input, signal = new AbortController().signal }) =>
      ctx.localGateway.watches.readings(virtualPcdOf(input), input.addresses, signal),
    ),
});
