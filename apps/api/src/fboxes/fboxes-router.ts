import { definitionSchema, macroSchema, memberIdSchema } from '@pcd/model/fupla';
import { z } from 'zod';
import { EDITS } from '../accounts/roles';
import { storeVersion } from '../history/keep-version';
import { commitPlan, whileLocked } from '../projects/commit-plan';
import { loadStoredState } from '../projects/stored-state';
import { projectProcedure, router } from '../trpc';

const choiceSchema = z.object({
  macro: macroSchema,
  fbox: z.union([definitionSchema.shape.id, definitionSchema]),
  matches: z.record(z.string().max(300), memberIdSchema),
});

export const fboxesRouter = router({
  unknown: projectProcedure.query(({ ctx, input }) =>
    ctx.workers.inTurn(async (run) =>
      run('listUnknownFBoxes', await loadStoredState(ctx.database, input.projectId)),
    ),
  ),

  /** Changes all files in one commit, with a version before and after it. */
  replace: projectProcedure
    .meta(EDITS)
    .input(choiceSchema)
    .mutation(({ ctx, input: { projectId, macro, fbox, matches } }) => {
      const { database, workers, user } = ctx;
      return workers.inTurn((run) =>
        whileLocked(database, projectId, async (state) => {
          const { count, ...plan } = await run('planReplacement', {
            ...state,
            macro,
            fbox,
            matches,
          });
          await storeVersion({ database, run }, projectId, state);
          await commitPlan(ctx, { projectId, authorId: user.id }, state, { ...plan, renamed: [] });
          const after = await loadStoredState(database, projectId);
          await storeVersion({ database, run }, projectId, after, { event: `Replaced ${macro}` });
          return { count };
        }),
      );
    }),
});
