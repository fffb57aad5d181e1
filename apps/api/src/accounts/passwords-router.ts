import { InputError } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import { hashOfSecret } from '../host/secrets';
import { openProcedure, router, sessionProcedure } from '../trpc';
import { withdrawCredentials } from './access-changes';
import { checkPassword } from './check-password';
import { MAX_PASSWORD_LENGTH, passwordSchema } from './new-user';
import { memberProcedure } from './organisations-router';
import { issueResetLink, RESET_VALID_FOR_HOURS, setPassword } from './password-resets';
import { hashPassword } from './passwords';

const tokenSchema = z.object({ token: z.string().max(200) });

export const passwordsRouter = router({
  /** It ends every session, the caller's too. */
  change: sessionProcedure
    .input(z.object({ current: z.string().max(MAX_PASSWORD_LENGTH), password: passwordSchema }))
    .mutation(async ({ ctx, input }) => {
      const { id, email } = ctx.user;
      const found = await checkPassword(ctx.database, { email, password: input.current });
      if (found === 'wrong') throw new InputError('This is not your current password.');
      if (found === 'too-many-attempts') {
        const message = 'Too many attempts. Wait a minute, then try again.';
        throw new TRPCError({ code: 'TOO_MANY_REQUESTS', message });
      }
      const hash = await hashPassword(input.password);
      await withdrawCredentials(ctx, id, (transaction) => setPassword(transaction, id, hash));
    }),

  /** The old password stops working at once. The token is for a link to choose a new one. */
  reset: memberProcedure.mutation(async ({ ctx, input: { userId } }) => {
    let token = '';
    await withdrawCredentials(ctx, userId, async (transaction) => {
      token = await issueResetLink(transaction, { adminId: ctx.user.id, userId });
    });
    return { token, validForHours: RESET_VALID_FOR_HOURS };
  }),

  previewReset: openProcedure.input(tokenSchema).query(async ({ ctx, input }) => ({
    email: (await accountToReset(ctx.database, input.token)).email,
  })),

  finishReset: openProcedure
    .input(tokenSchema.extend({ password: passwordSchema }))
    .mutation(async ({ ctx, input: { token, password } }) => {
      const { id } = await accountToReset(ctx.database, token);
      const hash = await hashPassword(password);
      await withdrawCredentials(ctx, id, async (transaction) => {
        const where = { tokenHash: hashOfSecret(token) };
        if ((await transaction.passwordReset.deleteMany({ where })).count === 0) throw usedUp();
        await setPassword(transaction, id, hash);
      });
    }),
});

async function accountToReset(
  database: Transaction,
  token: string,
): Promise<{ id: string; email: string }> {
  const reset = await database.passwordReset.findUnique({
    where: { tokenHash: hashOfSecret(token), expiresAt: { gt: new Date() } },
    include: { user: { select: { id: true, email: true } } },
  });
  if (!reset) throw usedUp();
  return reset.user;
}

function usedUp(): TRPCError {
  const message = 'This link has been used or has expired. Ask your admin for a new one.';
  return new TRPCError({ code: 'NOT_FOUND', message });
}
