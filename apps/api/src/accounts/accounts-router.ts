import { labelSchema } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import { lock, type Transaction } from '../database/database';
import { openProcedure, router, userProcedure } from '../trpc';
import { createUser, newUserSchema } from './new-user';
import { isRightSetUpCode } from './set-up-code';

export async function needsSetUp(database: Transaction): Promise<boolean> {
  return (await database.user.findFirst({ select: { id: true } })) === null;
}

export const accountsRouter = router({
  status: openProcedure.query(async ({ ctx }) => ({
    needsSetUp: await needsSetUp(ctx.database),
    needsSetUpCode: ctx.setUpCode !== undefined,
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
        await transaction.organisation.create({
          data: { name: input.organisation, memberships: { create: { userId, role: 'admin' } } },
        });
      });
    }),

  me: userProcedure.query(async ({ ctx: { database, user } }) => {
    const memberships = await database.membership.findMany({
      where: { userId: user.id },
      orderBy: { createdAt: 'asc' },
      include: { organisation: true },
    });
    return {
      ...user,
      organisations: memberships.map(({ organisation: { id, name }, role }) => ({
        id,
        name,
        role,
      })),
    };
  }),
});
