import { idSchema, InputError } from '@pcd/model';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { z } from 'zod';
import { deviceProcedure } from '../projects/device-procedure';
import { presentValues } from '../rename/present-names';
import { notFound, router } from '../trpc';
import { loadAddresses } from './address-tables';
import { buildAndStore } from './build-and-store';
import { loadCode, loadStatements } from './built-code';
import { loadDiagram, loadElementLines, loadFBoxLines } from './built-diagrams';
import { isWithoutSource } from './without-source';

export const buildProcedure = deviceProcedure
  .input(z.object({ buildId: idSchema }))
  .use(async ({ ctx, input: { projectId, deviceId, buildId }, next }) => {
    const build = await ctx.database.build.findUnique({
      where: { projectId_deviceId_buildId: { projectId, deviceId, buildId } },
    });
    if (!build) throw notFound('build');
    return next({ ctx: { build } });
  });

/** For whatever takes the build's program to a controller, or out of the server. */
export const programProcedure = buildProcedure.use(async ({ ctx, input, next }) => {
  if (ctx.build.image.length === 0 || (await isWithoutSource(ctx, input)))
    throw new InputError('This device is without its source, so it has no program to download.');
  return next();
});

export const buildsRouter = router({
  /** Builds what is committed now, so the caller first waits until its own edits are saved. */
  run: deviceProcedure
    .meta({ role: 'engineer' })
    .input(z.object({ rebuild: z.boolean().default(false), standIns: z.boolean().default(false) }))
    .mutation(({ ctx, input: { projectId, deviceId, rebuild, standIns } }) =>
      buildAndStore(
        ctx,
        { projectId, draft: MAIN_DRAFT, deviceId },
        { authorId: ctx.user.id, rebuild, standIns },
      ),
    ),

  /** With these, a browser's own check of the sources arrives at the same build id. */
  addresses: deviceProcedure.query(({ ctx, input }) =>
    loadAddresses(ctx.database, { ...input, draft: MAIN_DRAFT }),
  ),

  watchable: buildProcedure.query(({ ctx }) => presentValues(ctx.database, ctx.build)),

  /** How many unknown FBoxes do nothing in this build. */
  standIns: buildProcedure.query(({ ctx }) => ctx.build.standIns),

  diagram: deviceProcedure
    .input(z.object({ buildId: idSchema, fileId: idSchema }))
    .query(({ ctx, input }) => loadDiagram(ctx.database, input)),

  code: deviceProcedure
    .input(z.object({ buildId: idSchema, fileId: idSchema, elementId: idSchema.optional() }))
    .query(({ ctx, input: { projectId, deviceId, buildId, fileId, elementId = '' } }) =>
      loadCode(ctx.database, { projectId, deviceId, buildId, fileId, elementId }),
    ),

  statements: deviceProcedure
    .input(z.object({ buildId: idSchema }))
    .query(({ ctx, input: { projectId, deviceId, buildId } }) =>
      loadStatements(ctx.database, { projectId, deviceId, buildId }),
    ),

  fboxLines: deviceProcedure
    .input(z.object({ buildId: idSchema }))
    .query(({ ctx, input }) => loadFBoxLines(ctx.database, input)),

  elementLines: deviceProcedure
    .input(z.object({ buildId: idSchema }))
    .query(({ ctx, input }) => loadElementLines(ctx.database, input)),
});
