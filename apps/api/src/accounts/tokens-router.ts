import { idSchema, InputError, labelSchema } from '@pcd/model';
import { z } from 'zod';
import { notFound, router, sessionProcedure, userProcedure } from '../trpc';
import { withdrawCredentials } from './access-changes';
import { createToken } from './credentials';

const MAX_TOKENS = 50;

/** The caller's own API tokens. */
export const tokensRouter = router({
  list: userProcedure.query(({ ctx }) =>
    ctx.database.apiToken.findMany({
      where: { userId: ctx.user.id },
      orderBy: { createdAt: 'asc' },
      select: { id: true, name: true, createdAt: true, lastUsedAt: true },
    }),
  ),

  create: sessionProcedure
    .input(z.object({ name: labelSchema }))
    .mutation(async ({ ctx: { database, user }, input }) => {
      if ((await database.apiToken.count({ where: { userId: user.id } })) >= MAX_TOKENS)
        throw new InputError(`You can have ${MAX_TOKENS} tokens. Revoke one.`);
      return createToken(database, user.id, input.name);
    }),

  revoke: userProcedure.input(z.object({ tokenId: idSchema })).mutation(({ ctx, input }) =>
    withdrawCredentials(ctx, ctx.user.id, async (transaction) => {
      const where = { id: input.tokenId, userId: ctx.user.id };
      if ((await transaction.apiToken.deleteMany({ where })).count === 0) throw notFound('token');
    }),
  ),
});
