import { organisationProcedure, router } from '../trpc';

export const organisationsRouter = router({
  /** In the order in which they joined, which also gives each their colour. */
  members: organisationProcedure.query(async ({ ctx, input }) => {
    const memberships = await ctx.database.membership.findMany({
      where: { organisationId: input.organisationId },
      orderBy: { createdAt: 'asc' },
      include: { user: true },
    });
    return memberships.map(({ user: { id, name, email }, role }) => ({ id, name, email, role }));
  }),
});
