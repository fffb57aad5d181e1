import { loadStoredState } from '../projects/stored-state';
import { projectProcedure, router } from '../trpc';

export const testsRouter = router({
  /** Runs the saved tests on the saved program. Closing the request cancels them. */
  run: projectProcedure.mutation(({ ctx, input, signal }) =>
    ctx.workers.inTurn(async (run) =>
      run('runProjectTests', await loadStoredState(ctx.database, input.projectId), signal),
    ),
  ),
});
