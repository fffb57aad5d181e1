import { organisationProcedure, router } from '../trpc';
import { membersOf } from './membership';

export const organisationsRouter = router({
  members: organisationProcedure.query(({ ctx, input }) =>
    membersOf(ctx.database, input.organisationId),
  ),
});
