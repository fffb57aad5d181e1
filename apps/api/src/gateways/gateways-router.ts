import { findingsSchema, profileSchema } from '@pcd/link';
import { idSchema, InputError, labelSchema } from '@pcd/model';
import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import { errorCode } from '../host/system-error';
import { notFound, organisationProcedure, router } from '../trpc';
import { issueCode, revokeKeys, rotateKey } from './keys';

const MAX_GATEWAYS = 2000;
const NAME_IS_TAKEN = 'P2002';

const gatewayProcedure = organisationProcedure
  .input(z.object({ gatewayId: idSchema }))
  .use(async ({ ctx, input: { organisationId, gatewayId: id }, next }) => {
    if (!(await ctx.database.siteGateway.count({ where: { id, organisationId } })))
      throw notFound('gateway');
    return next();
  });

const managingProcedure = gatewayProcedure.use(({ ctx, next }) => {
  requireAdmin(ctx.role);
  return next();
});

export const gatewaysRouter = router({
  list: organisationProcedure.query(async ({ ctx, input }) => {
    const rows = await ctx.database.siteGateway.findMany({
      where: { organisationId: input.organisationId },
      orderBy: { name: 'asc' },
      include: {
        keys: { orderBy: { id: 'asc' }, take: 1 },
        _count: { select: { devices: { where: { mode: { not: 'simulation' } } } } },
      },
    });
    return rows.map(({ id, name, profile, lastSeenAt, codeExpiresAt, keys: [key], _count }) => {
      const gateway = ctx.gateways.site(id);
      return {
        ...{ id, name, lastSeenAt, deviceCount: _count.devices },
        isConnected: gateway.isConnected,
        profile: gateway.profile ?? profileSchema.safeParse(profile).data ?? null,
        /** Of the oldest key that holds. Null if it is not paired. */
        keyMadeAt: key?.createdAt ?? null,
        hasOpenCode: codeExpiresAt !== null && codeExpiresAt > new Date(),
      };
    });
  }),

  add: organisationProcedure
    .input(z.object({ name: labelSchema }))
    .mutation(async ({ ctx: { database, role }, input: { organisationId, name } }) => {
      requireAdmin(role);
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
  find: gatewayProcedure.mutation(async ({ ctx, input }) =>
    findingsSchema.parse(await ctx.gateways.site(input.gatewayId).request({ type: 'find' })),
  ),

  /** Its devices go back to simulation. */
  remove: managingProcedure.mutation(async ({ ctx, input: { gatewayId: id } }) => {
    const { devices } = await ctx.database.siteGateway.delete({
      where: { id },
      include: { devices: true },
    });
    ctx.gateways.site(id).refuse('It was removed from the server.');
    for (const device of devices) ctx.gateways.announceRoute(device);
  }),
});

function requireAdmin(role: string): void {
  if (role !== 'admin')
    throw new TRPCError({ code: 'FORBIDDEN', message: 'Only an admin can manage gateways.' });
}

function explainClash(error: unknown): never {
  if (errorCode(error) !== NAME_IS_TAKEN) throw error;
  throw new InputError('Another gateway has this name.');
}
