import { z } from 'zod';
import { deviceProcedure } from '../projects/device-procedure';
import { loadStoredState } from '../projects/stored-state';
import { projectProcedure, router } from '../trpc';

export const testsRouter = router({
  /** Runs the saved tests on the saved program. Closing the request cancels them. */
  run: projectProcedure
    .input(z.object({ standIns: z.boolean().default(false) }))
    .mutation(({ ctx, input: { projectId, standIns }, signal }) =>
      ctx.workers.inTurn(async (run) => {
        const stored = await loadStoredState(ctx.database, projectId);
        return run('runProjectTests', { ...stored, standIns }, signal);
      }),
    ),

  /** What a test can name in a device. The browser's own check knows only the active one. */
  symbols: deviceProcedure.query(({ ctx, input: { projectId, deviceId } }) =>
    ctx.workers.inTurn(async (run) =>
      run('listSymbols', { ...(await loadStoredState(ctx.database, projectId)), deviceId }),
    ),
  ),
});
