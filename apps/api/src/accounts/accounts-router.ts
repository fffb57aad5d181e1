import { labelSchema } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import { lock } from '../database/database';
import { openProcedure, router, userProcedure } from '../trpc';
import { withdrawCredentials } from './access-changes';
import { createOrganisation, type Member } from './membership';
import { createUser, needsSetUp, newUserSchema } from './new-user';
import { isRightSetUpCode } from './set-up-code';

interface Organisation extends Pick<Member, 'role' | 'seat'> {
  id: string;
  name: string;
}

export const accountsRouter = router({
  status: openProcedure.query(async ({ ctx }) => ({
    needsSetUp: await needsSetUp(ctx.database),
    needsSetUpCode: ctx.setUpCode !== undefined,
    /** The name of the OpenID Connect provider, if there is one. */
    identityProvider: ctx.identityProvider ?? null,
  })),

  setUp: openProcedure
    .input(newUserSchema.extend({ organisation: labelSchema, code: z.string().default('') }))
    .mutation(async ({ ctx, input }) => {
      if (ctx.setUpCode !== undefined && !isRightSetUpCode(input.code, ctx.setUpCode)) {
        throw new TRPCError({
          code: 'FORBIDDEN',
          message: "This is not the set-up code that the server's console shows.",
        });
      }
      await ctx.database.$transaction(async (transaction) => {
        await lock(transaction, 'first account');
        if (!(await needsSetUp(transaction))) {
          throw new TRPCError({
            code: 'FORBIDDEN',
            message: 'This server has an owner already. Ask them for an invitation.',
          });
        }
        const userId = await createUser(transaction, input);
        await createOrganisation(transaction, input.organisation, userId);
      });
    }),

  me: userProcedure.query(async ({ ctx: { database, user } }) => {
    const { id, name, email, passwordHash, identity } = await database.user.findUniqueOrThrow({
      where: { id: user.id },
    });
    const organisations = await database.$queryRaw<Organisation[]>`
      SELECT o.id, o.name, mine.role::text, (
        SELECT count(*)::int FROM "Membership" earlier
        WHERE earlier."organisationId" = o.id AND earlier."createdAt" < mine."createdAt"
      ) AS seat
      FROM "Membership" mine JOIN "Organisation" o ON o.id = mine."organisationId"
      WHERE mine."userId" = ${user.id}
      ORDER BY mine."createdAt"`;
    return {
      ...{ id, name, email, organisations },
      hasPassword: passwordHash !== null,
      hasIdentity: identity !== null,
    };
  }),

  signOutEverywhere: userProcedure.mutation(({ ctx }) =>
    withdrawCredentials(ctx, ctx.user.id, (transaction) =>
      transaction.user.update({
        where: { id: ctx.user.id },
        data: { sessionEpoch: { increment: 1 } },
      }),
    ),
  ),
});
