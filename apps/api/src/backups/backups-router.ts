import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { editProcedure, organisationProcedureFor, projectProcedure, router } from '../trpc';
import { makeBackup, restoreDevices, restoreProject } from './backups';

const backupSchema = z.object({ zip: z.string().transform((zip) => Buffer.from(zip, 'base64')) });

/** Backups in base 64, for programs. The browser takes `backupRoutes`, which carry larger ones. */
export const backupsRouter = router({
  make: projectProcedure
    .input(z.object({ deviceId: idSchema.optional(), withAttachments: z.boolean().default(true) }))
    .mutation(async ({ ctx, input }) => {
      const { name, zip } = await makeBackup(ctx, input);
      return { name, zip: Buffer.from(zip).toString('base64') };
    }),

  restoreProject: organisationProcedureFor('engineer')
    .input(backupSchema)
    .mutation(({ ctx, input: { organisationId, zip } }) =>
      restoreProject(ctx, { organisationId, authorId: ctx.user.id }, zip),
    ),

  restoreDevices: editProcedure
    .input(backupSchema)
    .mutation(({ ctx, input: { projectId, zip } }) =>
      restoreDevices(ctx, { projectId, authorId: ctx.user.id }, zip),
    ),
});
