import { randomUUID } from 'node:crypto';
import { idSchema } from '@pcd/model';
import {
  documentsToTransfer,
  fileDocument,
  MAIN_DRAFT,
  transferFile,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import { z } from 'zod';
import { enterProject } from '../accounts/roles';
import { copyContents } from '../attachments/attachment-store';
import { loadSnapshot, loadTree } from '../documents/document-store';
import { editProcedure, projectProcedure, router } from '../trpc';
import { addDevices } from './add-devices';
import { mendIncludes } from './broken-includes';
import { deviceIn } from './read-project';
import { loadStoredState } from './stored-state';

const formerPathsSchema = z.object({ formerPaths: z.record(idSchema, z.string().max(201)) });

/** Changes that span several documents. The server makes them, so that each is one commit. */
export const contentRouter = router({
  devices: projectProcedure.query(async ({ ctx, input: { projectId } }) => {
    const { devices } = await loadTree(ctx.database, projectId);
    return devices.map(({ id, name, controller }) => ({ id, name, controller }));
  }),

  copyDevice: editProcedure
    .input(z.object({ from: z.object({ projectId: idSchema, deviceId: idSchema }) }))
    .mutation(async ({ ctx, input: { projectId, from } }) => {
      const authorId = ctx.user.id;
      await enterProject(ctx.database, authorId, from.projectId);

      const source = await ctx.workers.inTurn(async (run) => {
        const { snapshot, addresses } = await loadStoredState(ctx.database, from.projectId);
        const project = await run('readProject', snapshot);
        return { project: { ...project, devices: [deviceIn(project, from.deviceId)] }, addresses };
      });
      const attachments = (await loadTree(ctx.database, from.projectId)).attachments.filter(
        ({ deviceId }) => deviceId === from.deviceId,
      );
      await copyContents(ctx.database, { from: from.projectId, to: projectId }, attachments);
      return addDevices(ctx, { projectId, authorId }, { ...source, attachments });
    }),

  /** A device of null stands for the common files. */
  transferFile: editProcedure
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
      const name = await ctx.rooms.edit(
        { projectId, draft: MAIN_DRAFT },
        { documents: documentsToTransfer(transfer), authorId: ctx.user.id },
        (open) => transferFile(open, transfer, randomUUID),
      );
      return { fileId: transfer.newFileId, name };
    }),

  /** The files with lines that a rename or move has cut off. A query's URL could not hold the input. */
  findBrokenIncludes: projectProcedure
    .input(formerPathsSchema)
    .mutation(({ ctx, input: { projectId, formerPaths } }) =>
      ctx.workers.inTurn(async (run) => {
        const snapshot = await loadSnapshot(ctx.database, { projectId, draft: MAIN_DRAFT });
        const files = await run('findBrokenIncludes', { snapshot, formerPaths });
        return files.map(({ edits, ...file }) => ({ ...file, lines: edits.length }));
      }),
    ),

  /** Leaves read-only files as they are. */
  mendIncludes: editProcedure
    .input(formerPathsSchema.extend({ fileIds: z.array(idSchema).max(20_000) }))
    .mutation(async ({ ctx, input: { projectId, formerPaths, fileIds } }) => {
      return ctx.rooms.edit(
        { projectId, draft: MAIN_DRAFT },
        { documents: [TREE_DOCUMENT, ...fileIds.map(fileDocument)], authorId: ctx.user.id },
        (open) => ({ lines: mendIncludes(open, formerPaths, fileIds) }),
      );
    }),
});
