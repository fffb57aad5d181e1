import { idSchema, memberRoleSchema } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import type { Invitation } from '../database/generated/client';
import { hashOfSecret, newSecret } from '../host/secrets';
import { openProcedure, organisationProcedure, router, userProcedure } from '../trpc';
import { createUser, newUserSchema } from './new-user';

const VALID_FOR_DAYS = 7;

const tokenSchema = z.object({ token: z.string().max(200) });

export const invitationsRouter = router({
  create: organisationProcedure
    .input(
      z.object({ projectId: idSchema.optional(), role: memberRoleSchema.default('commissioner') }),
    )
    .mutation(async ({ ctx, input }) => {
      if (ctx.role !== 'admin') {
        throw new TRPCError({ code: 'FORBIDDEN', message: 'Only an admin can invite people.' });
      }
      const token = newSecret();
      const expiresAt = new Date(Date.now() + VALID_FOR_DAYS * 24 * 3600 * 1000);
      await ctx.database.invitation.create({
        data: { ...input, tokenHash: hashOfSecret(token), expiresAt },
      });
      return { token, validForDays: VALID_FOR_DAYS };
    }),

  preview: openProcedure.input(tokenSchema).query(async ({ ctx, input }) => {
    const { organisation } = await findInvitation(ctx.database, input.token);
    return { organisation: organisation.name };
  }),

  /** For someone who has no account yet. */
  join: openProcedure.input(newUserSchema.extend(tokenSchema.shape)).mutation(({ ctx, input }) =>
    ctx.database.$transaction(async (transaction) => {
      const invitation = await findInvitation(transaction, input.token);
      return redeem(transaction, invitation, await createUser(transaction, input));
    }),
  ),

  accept: userProcedure
    .input(tokenSchema)
    .mutation(({ ctx, input }) =>
      ctx.database.$transaction(async (transaction) =>
        redeem(transaction, await findInvitation(transaction, input.token), ctx.user.id),
      ),
    ),
});

async function findInvitation(
  transaction: Transaction,
  token: string,
): Promise<Invitation & { organisation: { name: string } }> {
  const invitation = await transaction.invitation.findUnique({
    where: { tokenHash: hashOfSecret(token), expiresAt: { gt: new Date() } },
    include: { organisation: true },
  });
  if (!invitation) throw noLongerValid();
  return invitation;
}

async function redeem(
  transaction: Transaction,
  { tokenHash, organisationId, projectId, role }: Invitation,
  userId: string,
): Promise<{ projectId: string | null }> {
  const joined = await transaction.membership.createMany({
    data: [{ organisationId, userId, role }],
    skipDuplicates: true,
  });
  // A member who tries the link does not use it up. Of two strangers, only one can delete it.
  if (joined.count > 0) {
    const deleted = await transaction.invitation.deleteMany({ where: { tokenHash } });
    if (deleted.count === 0) throw noLongerValid();
  }
  return { projectId };
}

function noLongerValid(): TRPCError {
  return new TRPCError({
    code: 'NOT_FOUND',
    message: 'This invitation has been used or has expired. Ask for a new link.',
  });
}
