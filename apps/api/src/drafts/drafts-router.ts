import { choicesSchema, hashSchema } from '@pcd/history';
import { idSchema, InputError, labelSchema } from '@pcd/model';
import { z } from 'zod';
import { EDITS, enterProject } from '../accounts/roles';
import { keepVersion, versionByNumber, versionNumberSchema } from '../history/keep-version';
import { stateKeySchema } from '../history/packing';
import { VersionTexts } from '../history/version-texts';
import { changeProject, descriptionSchema } from '../projects/change-project';
import { notFound, projectProcedure, projectProcedureFor, router } from '../trpc';
import { createDraft } from './create-draft';
import { loadDraft, requireOpen } from './draft';
import { mergeDraft, previewMerge, reviewedSchema, updateDraft } from './merge-draft';

const MOST_LISTED = 500;

const engineerProcedure = projectProcedureFor('engineer');

/** Its `projectId` is the id of a draft. */
const draftProcedure = projectProcedure.use(async ({ ctx, input, next }) =>
  next({ ctx: { draft: await loadDraft(ctx.database, input.projectId) } }),
);
const draftEngineerProcedure = draftProcedure.meta({ role: 'engineer' });

export const draftsRouter = router({
  /** With the merged and the discarded ones. The last to be edited comes first. */
  list: projectProcedure.query(async ({ ctx, input }) => {
    const drafts = await ctx.database.draft.findMany({
      where: { project: { draftOfId: input.projectId } },
      orderBy: { project: { updatedAt: 'desc' } },
      take: MOST_LISTED,
      include: { project: true },
    });
    return drafts.map(({ project: { id, name, updatedAt, deletedAt }, state, authorName }) => ({
      ...{ id, name, updatedAt, authorName },
      state: deletedAt ? ('discarded' as const) : state,
    }));
  }),

  /** Without a number, it starts from the project as it is now. */
  create: engineerProcedure
    .input(z.object({ name: labelSchema, number: versionNumberSchema.optional() }))
    .mutation(async ({ ctx, input: { projectId, name, number } }) => {
      if (await ctx.database.draft.count({ where: { projectId } })) {
        throw new InputError('A draft cannot have drafts. Start one from the main line.');
      }
      const base = number
        ? versionByNumber(ctx.database, { projectId, number })
        : keepVersion(ctx, projectId);
      return createDraft(ctx, await base, name);
    }),

  /** A discarded draft is kept whole, and can be brought back. */
  discard: engineerProcedure
    .input(z.object({ draftId: idSchema, isDiscarded: z.boolean().default(true) }))
    .mutation(async ({ ctx, input: { projectId, draftId, isDiscarded } }) => {
      const where = { id: draftId, draftOfId: projectId };
      if (!(await ctx.database.project.count({ where }))) throw notFound('draft');
      await changeProject(ctx, draftId, { deletedAt: isDiscarded ? new Date() : null });
    }),

  get: draftProcedure.query(async ({ ctx: { database, draft } }) => {
    const { projectId, state, authorId, authorName, mergedAs, base } = draft;
    const approvals = await database.approval.findMany({
      where: { draftId: projectId },
      orderBy: { userName: 'asc' },
      select: { userId: true, userName: true, outlineHash: true },
    });
    return { state, authorId, authorName, mergedAs, base, approvals };
  }),

  askForReview: draftEngineerProcedure
    .input(z.object({ note: descriptionSchema }))
    .mutation(async ({ ctx, input: { projectId, note } }) => {
      requireOpen(ctx.draft);
      await ctx.database.draft.update({ where: { projectId }, data: { state: 'review' } });
      await changeProject(ctx, projectId, { description: note });
    }),

  /** Takes back the request for a review, or goes on after a merge. */
  reopen: draftEngineerProcedure.mutation(async ({ ctx, input: { projectId } }) => {
    await ctx.database.draft.update({ where: { projectId }, data: { state: 'working' } });
    await changeProject(ctx, projectId, { readOnly: false });
  }),

  /** It holds for the outline that was seen. Null takes it back. */
  approve: draftEngineerProcedure
    .input(z.object({ outlineHash: hashSchema.nullable() }))
    .mutation(async ({ ctx: { database, draft, user }, input: { projectId, outlineHash } }) => {
      requireOpen(draft);
      if (draft.authorId === user.id)
        throw new InputError('Someone else has to approve your draft.');
      const key = { draftId: projectId, userId: user.id };
      if (!outlineHash) return void (await database.approval.deleteMany({ where: key }));
      await database.approval.upsert({
        where: { draftId_userId: key },
        create: { ...key, userName: user.name, outlineHash },
        update: { outlineHash },
      });
    }),

  /** It changes neither side, but a query's URL could not hold the choices. */
  preview: draftProcedure
    .input(z.object({ choices: choicesSchema }))
    .mutation(({ ctx, input }) => previewMerge(ctx, ctx.draft, input.choices)),

  /** Builds and tests what a preview gave. Closing the request cancels it. */
  check: draftProcedure
    .input(z.object({ main: stateKeySchema, draft: stateKeySchema, merged: stateKeySchema }))
    .mutation(({ ctx, input, signal }) =>
      ctx.workers.inTurn(async (run) => {
        const texts = await VersionTexts.of(ctx.database, input.projectId);
        const states = {
          main: await texts.state(input.main),
          draft: await texts.state(input.draft),
          merged: await texts.state(input.merged),
        };
        return run('checkMerged', states, signal);
      }),
    ),

  merge: draftEngineerProcedure.input(reviewedSchema).mutation(async ({ ctx, input }) => {
    requireOpen(ctx.draft);
    await enterProject(ctx.database, ctx.user.id, ctx.draft.mainId, EDITS);
    return mergeDraft(ctx, ctx.draft, input);
  }),

  update: draftProcedure
    .meta(EDITS)
    .input(reviewedSchema)
    .mutation(({ ctx, input }) => {
      requireOpen(ctx.draft);
      return updateDraft(ctx, ctx.draft, input);
    }),
});
