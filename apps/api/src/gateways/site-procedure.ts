import { idSchema } from '@pcd/model';
import { z } from 'zod';
import { requireRole, siteRole } from '../accounts/roles';
import { notFound, userProcedure } from '../trpc';

/** It needs a viewer at the gateway's site, unless `.meta()` states another role. */
export const siteProcedure = userProcedure
  .input(z.object({ organisationId: idSchema, gatewayId: idSchema }))
  .use(
    async ({ ctx: { database, user }, input: { organisationId, gatewayId: id }, meta, next }) => {
      const site = await database.siteGateway.findUnique({ where: { id, organisationId } });
      const role = site && (await siteRole(database, user.id, id));
      if (!role) throw notFound('gateway');
      requireRole(role, meta?.role ?? 'viewer', `at ${site.name}`);
      return next({ ctx: { role } });
    },
  );
