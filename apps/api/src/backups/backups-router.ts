import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { addDevices } from '../projects/add-devices';
import { createProject } from '../projects/create-project';
import { loadStoredState } from '../projects/stored-state';
import { organisationProcedure, projectProcedure, router } from '../trpc';

const backupSchema = z.object({ zip: z.string() });

/** A restore never overwrites: it makes a new project, or new devices. */
export const backupsRouter = router({
  make: projectProcedure
    .input(z.object({ deviceId: idSchema.optional() }))
    .mutation(({ ctx: { database, workers }, input: { projectId, deviceId } }) =>
      workers.inTurn(async (run) => {
        const { name, description } = await database.project.findUniqueOrThrow({
          where: { id: projectId },
        });
        const state = await loadStoredState(database, projectId);
        return { name, zip: await run('backUp', { ...state, name, description, deviceId }) };
      }),
    ),

  restoreProject: organisationProcedure.input(backupSchema).mutation(async ({ ctx, input }) => {
    const backup = await ctx.workers.inTurn((run) => run('readBackup', input.zip));
    const owner = { organisationId: input.organisationId, authorId: ctx.user.id };
    return { projectId: await createProject(ctx.database, backup, owner) };
  }),

  restoreDevices: projectProcedure.input(backupSchema).mutation(async ({ ctx, input }) => {
    const backup = await ctx.workers.inTurn((run) => run('readBackup', input.zip));
    return addDevices(ctx, { projectId: input.projectId, authorId: ctx.user.id }, backup);
  }),
});
