import { idSchema, memberRoleSchema, roleSchema } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import type { Invitation } from '../database/generated/client';
import { hashOfSecret, newSecret } from '../host/secrets';
import { notFound, openProcedure, organisationProcedureFor, router, userProcedure } from '../trpc';
import { createUser, newUserSchema } from './new-user';
import { enterProject, projectAccess } from './roles';

const VALID_FOR_DAYS = 7;

const tokenSchema = z.object({ token: z.string().max(200) });

export const invitationsRouter = router({
  /** A program that names no role invites someone who may command plants, as it always did. */
  create: organisationProcedureFor('admin')
    .input(
      z.object({
        projectId: idSchema.optional(),
        role: memberRoleSchema.default('commissioner'),
        projectRole: roleSchema.optional(),
      }),
    )
    .mutation(async ({ ctx: { database, user }, input }) => {
      const { organisationId, projectRole } = input;
      let { projectId } = input;
      if (projectRole) {
        const project = await enterProject(database, user.id, projectId ?? '');
        if (project.organisationId !== organisationId) throw notFound('project');
        projectId = project.originId;
      }
      const token = newSecret();
      const expiresAt = new Date(Date.now() + VALID_FOR_DAYS * 24 * 3600 * 1000);
      await database.invitation.create({
        data: {
          ...input,
          projectId,
          inviterId: user.id,
          tokenHash: hashOfSecret(token),
          expiresAt,
        },
      });
      return { token, validForDays: VALID_FOR_DAYS };
    }),

  /** Those that can still be used. */
  list: organisationProcedureFor('admin').query(async ({ ctx, input: { organisationId } }) => {
    const open = await ctx.database.invitation.findMany({
      where: { organisationId, expiresAt: { gt: new Date() } },
      orderBy: { expiresAt: 'asc' },
    });
    return open.map(({ tokenHash: id, role, projectId, projectRole, expiresAt }) => ({
      ...{ id, role, projectId, projectRole, expiresAt },
    }));
  }),

  withdraw: organisationProcedureFor('admin')
    .input(z.object({ invitationId: idSchema }))
    .mutation(async ({ ctx, input: { organisationId, invitationId: tokenHash } }) => {
      await ctx.database.invitation.deleteMany({ where: { organisationId, tokenHash } });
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
  { tokenHash, organisationId, projectId, role, projectRole }: Invitation,
  userId: string,
): Promise<{ organisationId: string; projectId: string | null }> {
  // An admin's link to reset this account must not open the organisation that it joins now.
  await transaction.$executeRaw`SELECT FROM "User" WHERE id = ${userId} FOR NO KEY UPDATE`;
  await transaction.passwordReset.deleteMany({ where: { userId } });

  let { count: gained } = await transaction.membership.createMany({
    data: [{ organisationId, userId, role }],
    skipDuplicates: true,
  });
  const project = projectId && (await transaction.project.findUnique({ where: { id: projectId } }));
  // A link never changes the role of someone who is in the project already.
  if (
    project &&
    projectRole &&
    (gained || !(await projectAccess(transaction, userId, project.id)))
  ) {
    const data = [{ organisationId, userId, projectId: project.id, role: projectRole }];
    gained += (await transaction.projectRole.createMany({ data, skipDuplicates: true })).count;
  }
  // A member who tries the link does not use it up. Of two strangers, only one can delete it.
  if (gained > 0) {
    const deleted = await transaction.invitation.deleteMany({ where: { tokenHash } });
    if (deleted.count === 0) throw noLongerValid();
  }
  return { organisationId, projectId };
}

function noLongerValid(): TRPCError {
  return new TRPCError({
    code: 'NOT_FOUND',
    message: 'This invitation has been used or has expired. Ask for a new link.',
  });
}
