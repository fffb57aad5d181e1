import { idSchema, InputError, labelSchema, memberRoleSchema } from '@pcd/model';
import { z } from 'zod';
import { lock } from '../database/database';
import {
  notFound,
  organisationProcedure,
  organisationProcedureFor,
  router,
  userProcedure,
} from '../trpc';
import { changeRoles } from './access-changes';
import { changeMembership, createOrganisation, membersOf } from './membership';
import { forbidden, organisationRole } from './roles';

const MAX_ADMINISTERED = 20;

const nameSchema = z.object({ name: labelSchema });

/** What an admin does to one of the members. */
export const memberProcedure = organisationProcedureFor('admin')
  .input(z.object({ userId: idSchema }))
  .use(async ({ ctx, input: { organisationId, userId }, next }) => {
    if (!(await organisationRole(ctx.database, userId, organisationId))) throw notFound('member');
    return next();
  });

export const organisationsRouter = router({
  create: userProcedure.input(nameSchema).mutation(({ ctx: { database, user }, input }) =>
    database.$transaction(async (transaction) => {
      await lock(transaction, `organisations of ${user.id}`);
      const roles = await transaction.membership.findMany({ where: { userId: user.id } });
      // An identity provider may vouch for anyone, and that alone gives no share of this server.
      if (roles.every(({ role }) => role === 'guest'))
        throw forbidden('Only a member of an organisation can create another.');
      if (roles.filter(({ role }) => role === 'admin').length >= MAX_ADMINISTERED)
        throw new InputError(`You are an admin of ${MAX_ADMINISTERED} organisations already.`);
      return { organisationId: await createOrganisation(transaction, input.name, user.id) };
    }),
  ),

  rename: organisationProcedureFor('admin')
    .input(nameSchema)
    .mutation(async ({ ctx, input: { organisationId: id, name } }) => {
      await ctx.database.organisation.update({ where: { id }, data: { name } });
    }),

  members: organisationProcedure.query(({ ctx, input }) =>
    membersOf(ctx.database, input.organisationId),
  ),

  setRole: memberProcedure
    .input(z.object({ role: memberRoleSchema }))
    .mutation(({ ctx, input: { role, ...member } }) =>
      changeRoles(ctx, member.userId, (transaction) => changeMembership(transaction, member, role)),
    ),

  removeMember: memberProcedure.mutation(({ ctx, input }) =>
    changeRoles(ctx, input.userId, (transaction) => changeMembership(transaction, input, null)),
  ),

  leave: organisationProcedureFor('guest').mutation(({ ctx, input: { organisationId } }) => {
    const member = { organisationId, userId: ctx.user.id };
    return changeRoles(ctx, ctx.user.id, (inOne) => changeMembership(inOne, member, null));
  }),
});
