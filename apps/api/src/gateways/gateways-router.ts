import { findingsSchema, profileSchema } from '@pcd/link';
import { InputError, labelSchema, roleAt } from '@pcd/model';
import { z } from 'zod';
import { errorCode } from '../host/system-error';
import { organisationProcedureFor, router } from '../trpc';
import { issueCode, revokeKeys, rotateKey } from './keys';
import { siteProcedure } from './site-procedure';

const MAX_GATEWAYS = 2000;
const NAME_IS_TAKEN = 'P2002';

const managingProcedure = siteProcedure.meta({ role: 'admin' });

export const gatewaysRouter = router({
  /** A guest sees the sites at which they have a role, or to which a project of theirs leads. */
  list: organisationProcedureFor('guest').query(async ({ ctx, input }) => {
    const mine = { userId: ctx.user.id };
    const ofGuest = [
      { roles: { some: mine } },
      { devices: { some: { project: { deletedAt: null, roles: { some: mine } } } } },
    ];
    const rows = await ctx.database.siteGateway.findMany({
      where: { organisationId: input.organisationId, ...(ctx.role === 'guest' && { OR: ofGuest }) },
      orderBy: { name: 'asc' },
      include: {
        roles: { where: mine },
        keys: { orderBy: { id: 'asc' }, take: 1 },
        _count: { select: { devices: { where: { mode: { not: 'simulation' } } } } },
      },
    });
    return rows.map(
      ({ id, name, profile, lastSeenAt, codeExpiresAt, keys: [key], roles, _count }) => {
        return {
          ...{ id, name, lastSeenAt, deviceCount: _count.devices },
          isConnected: ctx.gateways.get(id).isConnected,
          profile: ctx.gateways.freshProfile(id) ?? profileSchema.safeParse(profile).data ?? null,
          /** The caller's. Null if only a project gives them a right here. */
          role: roleAt(ctx.role, roles[0]?.role) ?? null,
          /** Of the oldest key that holds. Null if it is not paired. */
          keyMadeAt: key?.createdAt ?? null,
          hasOpenCode: codeExpiresAt !== null && codeExpiresAt > new Date(),
        };
      },
    );
  }),

  add: organisationProcedureFor('admin')
    .input(z.object({ name: labelSchema }))
    .mutation(async ({ ctx: { database }, input: { organisationId, name } }) => {
      if ((await database.siteGateway.count({ where: { organisationId } })) >= MAX_GATEWAYS)
        throw new InputError(`An organisation can have ${MAX_GATEWAYS} gateways.`);
      const { id } = await database.siteGateway
        .create({ data: { organisationId, name } })
        .catch(explainClash);
      return { gatewayId: id, ...(await issueCode(database, id)) };
    }),

  rename: managingProcedure
    .input(z.object({ name: labelSchema }))
    .mutation(async ({ ctx, input: { gatewayId: id, name } }) => {
      const { devices } = await ctx.database.siteGateway
        .update({ where: { id }, data: { name }, include: { devices: true } })
        .catch(explainClash);
      for (const device of devices) ctx.gateways.announceRoute(device);
    }),

  newCode: managingProcedure.mutation(({ ctx, input }) => issueCode(ctx.database, input.gatewayId)),

  rotateKey: managingProcedure.mutation(({ ctx, input }) => rotateKey(ctx, input.gatewayId)),

  revoke: managingProcedure.mutation(({ ctx, input }) => revokeKeys(ctx, input.gatewayId)),

  /** A mutation, so that no browser repeats it unasked. */
  find: siteProcedure
    .meta({ role: 'commissioner' })
    .mutation(async ({ ctx, input }) =>
      findingsSchema.parse(await ctx.gateways.get(input.gatewayId).request({ type: 'find' })),
    ),

  /** Its devices go back to simulation. */
  remove: managingProcedure.mutation(async ({ ctx, input: { gatewayId: id } }) => {
    const { devices } = await ctx.database.siteGateway.delete({
      where: { id },
      include: { devices: true },
    });
    ctx.gateways.refuse(id, 'It was removed from the server.');
    for (const device of devices) ctx.gateways.announceRoute(device);
  }),
});

function explainClash(error: unknown): never {
  if (errorCode(error) !== NAME_IS_TAKEN) throw error;
  throw new InputError('Another gateway has this name.');
}
