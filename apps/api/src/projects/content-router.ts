import { randomUUID } from 'node:crypto';
import { idSchema } from '@pcd/model';
import { documentsToTransfer, MAIN_DRAFT, transferFile } from '@pcd/model/documents';
import { z } from 'zod';
import { mayOpenProject } from '../accounts/membership';
import { loadTree } from '../documents/document-store';
import { notFound, projectProcedure, router } from '../trpc';
import { addDevices } from './add-devices';
import { deviceIn } from './read-project';
import { loadStoredState } from './stored-state';

/** Changes that span several documents. The server makes them, so that each is one commit. */
export const contentRouter = router({
  devices: projectProcedure.query(async ({ ctx, input: { projectId } }) => {
    const { devices } = await loadTree(ctx.database, projectId);
    return devices.map(({ id, name, controller }) => ({ id, name, controller }));
  }),

  copyDevice: projectProcedure
    .input(z.object({ from: z.object({ projectId: idSchema, deviceId: idSchema }) }))
    .mutation(async ({ ctx, input: { projectId, from } }) => {
      const authorId = ctx.user.id;
      if (!(await mayOpenProject(ctx.database, authorId, from.projectId)))
        throw notFound('project');

      const source = await ctx.workers.inTurn(async (run) => {
        const { snapshot, addresses } = await loadStoredState(ctx.database, from.projectId);
        const project = await run('readProject', snapshot);
        return { project: { ...project, devices: [deviceIn(project, from.deviceId)] }, addresses };
      });
      return addDevices(ctx, { projectId, authorId }, source);
    }),

  /** A device of null stands for the common files. */
  transferFile: projectProcedure
    .input(
      z.object({
        fileId: idSchema,
        from: idSchema.nullable(),
        to: idSchema.nullable(),
        asCopy: z.boolean(),
      }),
    )
    .mutation(async ({ ctx, input: { projectId, asCopy, ...way } }) => {
      const transfer = { ...way, newFileId: asCopy ? randomUUID() : way.fileId };
      await ctx.rooms.edit(
        { projectId, draft: MAIN_DRAFT },
        { documents: documentsToTransfer(transfer), authorId: ctx.user.id },
        (open) => transferFile(open, transfer, randomUUID),
      );
      return { fileId: transfer.newFileId };
    }),
});
