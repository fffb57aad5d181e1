import { filesOf, hashSchema, type Outline, type Scope, scopeSchema } from '@pcd/history';
import { idSchema, labelSchema } from '@pcd/model';
import { z } from 'zod';
import { editProcedure, projectProcedure, projectProcedureFor, router } from '../trpc';
import {
  currentVersion,
  nameThePresent,
  versionByNumber,
  versionNumberSchema,
} from './keep-version';
import { stateKeySchema } from './packing';
import { repairProject } from './repair';
import { rewriteProject } from './rewrite-project';
import { VersionTexts } from './version-texts';

const PAGE_SIZE = 50;

const numbered = z.object({ number: versionNumberSchema });

export const historyRouter = router({
  /** Makes sure that the newest version is the project as it is now, and gives it. */
  catchUp: projectProcedure.mutation(({ ctx, input }) => currentVersion(ctx, input.projectId)),

  /** The newest first. `next` is the cursor for more. */
  list: projectProcedure
    .input(z.object({ onlyNamed: z.boolean().optional(), cursor: versionNumberSchema.nullish() }))
    .query(async ({ ctx, input: { projectId, onlyNamed, cursor } }) => {
      const found = await ctx.database.version.findMany({
        where: {
          projectId,
          number: { lte: cursor ?? undefined },
          ...(onlyNamed && { name: { not: null } }),
        },
        orderBy: { number: 'desc' },
        take: PAGE_SIZE + 1,
      });
      return { versions: found.slice(0, PAGE_SIZE), next: found[PAGE_SIZE]?.number ?? null };
    }),

  version: projectProcedure
    .input(numbered)
    .query(({ ctx, input }) => versionByNumber(ctx.database, input)),

  /** Without a number, it names the project as it is now. */
  name: projectProcedureFor('engineer')
    .input(z.object({ number: versionNumberSchema.optional(), name: labelSchema }))
    .mutation(async ({ ctx, input: { projectId, number, name } }) => {
      if (!number) return nameThePresent(ctx, projectId, { name, authorName: ctx.user.name });
      await versionByNumber(ctx.database, { projectId, number });
      return ctx.database.version.update({
        where: { projectId_number: { projectId, number } },
        data: { name },
      });
    }),

  outline: projectProcedure
    .input(z.object({ hash: hashSchema }))
    .query(async ({ ctx, input }) =>
      (await VersionTexts.of(ctx.database, input.projectId)).outline(input.hash),
    ),

  text: projectProcedure
    .input(z.object({ hash: hashSchema }))
    .query(async ({ ctx, input }) =>
      (await VersionTexts.of(ctx.database, input.projectId)).text(input.hash),
    ),

  /** What a diagram of that time needs in order to be drawn. */
  symbols: projectProcedure
    .input(z.object({ state: stateKeySchema, deviceId: idSchema }))
    .query(({ ctx, input: { projectId, state, deviceId } }) =>
      ctx.workers.inTurn(async (run) => {
        const texts = await VersionTexts.of(ctx.database, projectId);
        return run('listFormerSymbols', { state: await texts.state(state), deviceId });
      }),
    ),

  repair: editProcedure.mutation(({ ctx, input: { projectId } }) =>
    repairProject(ctx, { projectId, authorId: ctx.user.id }),
  ),

  /** Gives the new version, or null if nothing differed. */
  restore: editProcedure
    .input(numbered.extend({ scope: scopeSchema }))
    .mutation(async ({ ctx, input: { projectId, number, scope } }) => {
      const texts = await VersionTexts.of(ctx.database, projectId);
      const version = await versionByNumber(ctx.database, { projectId, number });
      const isDraft = (await ctx.database.draft.count({ where: { projectId } })) > 0;
      const restored = await rewriteProject(ctx, {
        projectId,
        authorId: ctx.user.id,
        event: `Restored ${titleOf(scope, await texts.outline(version.outlineHash))} from version ${number}`,
        decide: async (present, run) =>
          run('packRestored', { present, former: await texts.state(version), scope, isDraft }),
      });
      return restored ?? null;
    }),
});

function titleOf(scope: Scope, outline: Outline): string {
  if (scope.kind === 'project') return 'the project';
  const all = scope.kind === 'device' ? outline.devices : filesOf(outline);
  return all.find(({ id }) => id === scope.id)?.name ?? '';
}
