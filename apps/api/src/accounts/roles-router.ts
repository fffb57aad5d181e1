import { idSchema, type Role, roleAt, roleSchema } from '@pcd/model';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import { siteProcedure } from '../gateways/site-procedure';
import { notFound, organisationProcedure, projectProcedure, router } from '../trpc';
import { changeRoles } from './access-changes';
import { type Member, membersOf } from './membership';
import { enterProject, organisationRole } from './roles';

/** Null takes the role back, so that the wider one counts again. */
const givenSchema = z.object({ userId: idSchema, role: roleSchema.nullable() });

interface MemberHere extends Member {
  given: Role | null;
  /** The one that counts here. Null is no access. */
  roleHere: Role | null;
}

/** Roles that are given at one project or one site. */
export const rolesRouter = router({
  list: organisationProcedure.query(async ({ ctx: { database }, input: { organisationId } }) => {
    const inProjects = await database.projectRole.findMany({
      where: { organisationId, project: { deletedAt: null } },
      select: { userId: true, role: true, project: { select: { id: true, name: true } } },
    });
    const atSites = await database.siteRole.findMany({
      where: { organisationId },
      select: { userId: true, role: true, gateway: { select: { id: true, name: true } } },
    });
    return [
      ...inProjects.map(({ project, ...given }) => ({ ...given, ...project, isSite: false })),
      ...atSites.map(({ gateway, ...given }) => ({ ...given, ...gateway, isSite: true })),
    ];
  }),

  inProject: projectProcedure.query(async ({ ctx: { database, user }, input }) => {
    const { organisationId, originId } = await enterProject(database, user.id, input.projectId);
    const given = await database.projectRole.findMany({ where: { projectId: originId } });
    return shownTo(user.id, await membersOf(database, organisationId), given);
  }),

  giveInProject: projectProcedure
    .meta({ role: 'admin' })
    .input(givenSchema)
    .mutation(async ({ ctx, input: { userId, role, ...input } }) => {
      const access = await enterProject(ctx.database, ctx.user.id, input.projectId);
      const key = { projectId: access.originId, organisationId: access.organisationId, userId };
      await changeRoles(ctx, userId, async (transaction) => {
        await requireMember(transaction, key);
        await transaction.projectRole.deleteMany({ where: key });
        if (role) await transaction.projectRole.create({ data: { ...key, role } });
      });
    }),

  atSite: siteProcedure.query(async ({ ctx: { database, user }, input }) => {
    const given = await database.siteRole.findMany({ where: { gatewayId: input.gatewayId } });
    return shownTo(user.id, await membersOf(database, input.organisationId), given);
  }),

  giveAtSite: siteProcedure
    .meta({ role: 'admin' })
    .input(givenSchema)
    .mutation(({ ctx, input: { role, ...key } }) =>
      changeRoles(ctx, key.userId, async (transaction) => {
        await requireMember(transaction, key);
        await transaction.siteRole.deleteMany({ where: key });
        if (role) await transaction.siteRole.create({ data: { ...key, role } });
      }),
    ),
});

/** A guest sees only those with whom they share the place. */
function shownTo(
  userId: string,
  members: Member[],
  roles: { userId: string; role: Role }[],
): MemberHere[] {
  const givenTo = new Map(roles.map(({ userId, role }) => [userId, role]));
  const all = members.map((member) => ({
    ...member,
    given: givenTo.get(member.id) ?? null,
    roleHere: roleAt(member.role, givenTo.get(member.id)) ?? null,
  }));
  const own = members.find(({ id }) => id === userId)?.role;
  return own === 'guest' ? all.filter(({ roleHere }) => roleHere) : all;
}

async function requireMember(
  transaction: Transaction,
  { organisationId, userId }: { organisationId: string; userId: string },
): Promise<void> {
  if (!(await organisationRole(transaction, userId, organisationId))) throw notFound('member');
}
