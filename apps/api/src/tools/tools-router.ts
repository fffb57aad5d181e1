import { idSchema, InputError, toolLinkSchema } from '@pcd/model';
import { z } from 'zod';
import { notFound, organisationProcedure, organisationProcedureFor, router } from '../trpc';

const MAX_LINKS = 50;

const linkProcedure = organisationProcedureFor('engineer').input(z.object({ linkId: idSchema }));

/** The links of the Tools menu, which an organisation shares. */
export const toolsRouter = router({
  list: organisationProcedure.query(({ ctx, input: { organisationId } }) =>
    ctx.database.toolLink.findMany({
      where: { organisationId },
      orderBy: { createdAt: 'asc' },
      select: { id: true, name: true, url: true },
    }),
  ),

  add: organisationProcedureFor('engineer')
    .input(toolLinkSchema)
    .mutation(async ({ ctx, input }) => {
      const { organisationId } = input;
      if ((await ctx.database.toolLink.count({ where: { organisationId } })) >= MAX_LINKS)
        throw new InputError(`The Tools menu may have at most ${MAX_LINKS} links.`);
      return { linkId: (await ctx.database.toolLink.create({ data: input })).id };
    }),

  change: linkProcedure
    .input(toolLinkSchema)
    .mutation(async ({ ctx, input: { organisationId, linkId: id, ...data } }) => {
      const where = { id, organisationId };
      const { count } = await ctx.database.toolLink.updateMany({ where, data });
      if (count === 0) throw notFound('link');
    }),

  remove: linkProcedure.mutation(async ({ ctx, input: { organisationId, linkId: id } }) => {
    await ctx.database.toolLink.deleteMany({ where: { id, organisationId } });
  }),
});
