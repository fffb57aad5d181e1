import { MAIN_DRAFT } from '@pcd/model/documents';
import { z } from 'zod';
import { loadSnapshot } from '../documents/document-store';
import { projectProcedure, router } from '../trpc';

export const searchRouter = router({
  /** Finds text in every file and symbol table, in any letter case. */
  text: projectProcedure
    .input(z.object({ text: z.string().min(1).max(100) }))
    .query(({ ctx, input: { projectId, text } }) =>
      ctx.workers.inTurn(async (run) => {
        const snapshot = await loadSnapshot(ctx.database, { projectId, draft: MAIN_DRAFT });
        return run('search', { snapshot, text });
      }),
    ),
});
