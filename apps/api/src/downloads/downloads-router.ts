import {
  type DownloadOptions,
  downloadOptionsSchema,
  uploadSchema,
  warningCodeSchema,
} from '@pcd/link';
import { z } from 'zod';
import { COMMANDS, EDITS } from '../accounts/roles';
import { restoreDevices } from '../backups/backups';
import { programProcedure } from '../builds/builds-router';
import { keepStandInsHome } from '../builds/stand-ins';
import type { Transaction } from '../database/database';
import { commandDevice, surveyDevice } from '../online/command-device';
import { type DeviceKey, reach } from '../online/reach';
import { deviceProcedure } from '../projects/device-procedure';
import { router } from '../trpc';
import { loadedBuild, loadedImage, packShipment } from './shipment';

const withOptions = z.object({ options: downloadOptionsSchema.prefault({}) });

/** In run and the first-time values suit one change of the program, so they are not carried over. */
async function lastOptions(
  database: Transaction,
  { projectId, deviceId }: DeviceKey,
): Promise<DownloadOptions> {
  const stored = await database.downloadSettings.findUnique({
    where: { projectId_deviceId: { projectId, deviceId } },
  });
  const options = downloadOptionsSchema.parse(stored?.options ?? {});
  return { ...options, inRun: false, firstTimeValues: 'changed' };
}

export const downloadsRouter = router({
  options: deviceProcedure.query(({ ctx, input }) => lastOptions(ctx.database, input)),

  /** What a download of this build would meet, and what it would change. */
  plan: programProcedure.query(async ({ ctx, input }) => {
    const found = await surveyDevice(ctx, input);
    const images = { old: await loadedImage(ctx, ctx.build, found), next: ctx.build.image };
    return { found, ...(await ctx.workers.inTurn((run) => run('compareBuilds', images))) };
  }),

  start: programProcedure
    .meta(COMMANDS)
    .input(withOptions.extend({ accepted: z.array(warningCodeSchema).default([]) }))
    .mutation(async ({ ctx, input: { projectId, deviceId, options, accepted } }) => {
      const device = { projectId, deviceId };
      const route = await reach(ctx, device);
      keepStandInsHome(ctx.build, route);
      const found = options.changedBlocks ? await surveyDevice(ctx, device, route) : undefined;
      // The line to the gateway may have held that question up.
      await ctx.requireFresh?.();
      const old = found && (await loadedImage(ctx, ctx.build, found));
      const shipment = await packShipment(ctx, ctx.build, options, old);
      await commandDevice(ctx, device, { type: 'install', ...shipment, accepted }, { route });
      await ctx.database.downloadSettings.upsert({
        where: { projectId_deviceId: device },
        create: { ...device, options },
        update: { options },
      });
    }),

  /** The content of a self-contained download file. */
  file: programProcedure.input(withOptions).mutation(async ({ ctx, input }) => {
    keepStandInsHome(ctx.build);
    return { format: 1, ...(await packShipment(ctx, ctx.build, input.options)) };
  }),

  flash: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ direction: z.enum(['toFlash', 'fromFlash']) }))
    .mutation(async ({ ctx, input }) => {
      const type = input.direction === 'toFlash' ? 'copyToFlash' : 'copyFromFlash';
      await commandDevice(ctx, input, { type });
    }),

  /** Adds the device whose source the controller keeps. Null if it keeps none. */
  restoreSource: deviceProcedure.meta(EDITS).mutation(async ({ ctx, input }) => {
    const zip = uploadSchema.parse(
      await commandDevice(ctx, input, { type: 'upload', file: 'source' }),
    );
    const target = { projectId: input.projectId, authorId: ctx.user.id };
    return zip === null ? null : restoreDevices(ctx, target, Buffer.from(zip, 'base64'));
  }),

  /** The program with all its retained data, in base64. Null without a program. */
  uploadMemory: deviceProcedure.mutation(async ({ ctx, input }) => {
    const route = await reach(ctx, input);
    const memory = await commandDevice(ctx, input, { type: 'upload', file: 'memory' }, { route });
    if (route.via === null)
      keepStandInsHome(await loadedBuild(ctx, input, await surveyDevice(ctx, input, route)));
    return uploadSchema.parse(memory);
  }),

  downloadMemory: deviceProcedure
    .meta(COMMANDS)
    .input(z.object({ memory: z.base64() }))
    .mutation(async ({ ctx, input }) => {
      await commandDevice(ctx, input, { type: 'downloadMemoryImage', memory: input.memory });
    }),
});
