import { idSchema } from '@pcd/model';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { z } from 'zod';
import { EDITS } from '../accounts/roles';
import { deviceProcedure } from '../projects/device-procedure';
import { loadStoredState } from '../projects/stored-state';
import { router } from '../trpc';
import { renameAndStore } from './rename-and-store';
import { cursorSchema, symbolReferenceSchema } from './symbol-reference';

const MOST_RENAMES = 20_000;
const MOST_MOVES = 100_000;

const renamesSchema = z
  .array(z.object({ symbol: symbolReferenceSchema, name: z.string().trim().max(1000) }))
  .max(MOST_RENAMES, `At most ${MOST_RENAMES} symbols can be renamed at once`);

export const renameRouter = router({
  /** Changes the declarations and every use in one commit, or nothing. */
  symbols: deviceProcedure
    .meta(EDITS)
    .input(z.object({ renames: renamesSchema }))
    .mutation(({ ctx, input: { projectId, deviceId, renames } }) =>
      renameAndStore(
        ctx,
        { projectId, draft: MAIN_DRAFT, deviceId },
        { authorId: ctx.user.id, renames },
      ),
    ),

  references: deviceProcedure
    .input(z.object({ symbol: z.union([cursorSchema, symbolReferenceSchema]) }))
    .query(({ ctx, input: { projectId, deviceId, symbol } }) =>
      ctx.workers.inTurn(async (run) => {
        const stored = await loadStoredState(ctx.database, projectId);
        return run('findReferences', { ...stored, deviceId, symbol });
      }),
    ),

  /** What would break if rows went to another file. A query's URL could not hold the input. */
  cutOffByMove: deviceProcedure
    .input(z.object({ symbolIds: z.array(idSchema).max(MOST_MOVES), fileId: idSchema }))
    .mutation(({ ctx, input: { projectId, deviceId, symbolIds, fileId } }) =>
      ctx.workers.inTurn(async (run) => {
        const stored = await loadStoredState(ctx.database, projectId);
        return run('tryMove', { ...stored, deviceId, symbolIds, fileId });
      }),
    ),
});
