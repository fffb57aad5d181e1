import { randomUUID } from 'node:crypto';
import { blankProject, labelSchema } from '@pcd/model';
import { z } from 'zod';
import { notFound, organisationProcedure, projectProcedure, router, userProcedure } from '../trpc';
import { createProject } from './create-project';
import { loadExamples } from './examples';

export const projectsRouter = router({
  list: organisationProcedure.query(({ ctx, input }) =>
    ctx.database.project.findMany({
      where: { organisationId: input.organisationId },
      orderBy: { updatedAt: 'desc' },
      select: { id: true, name: true, description: true, updatedAt: true },
    }),
  ),

  get: projectProcedure.query(({ ctx, input }) =>
    ctx.database.project.findUniqueOrThrow({
      where: { id: input.projectId },
      select: { id: true, name: true, description: true, organisationId: true },
    }),
  ),

  create: organisationProcedure
    .input(z.object({ name: labelSchema }))
    .mutation(async ({ ctx, input: { organisationId, name } }) => {
      const blank = { project: blankProject(name, randomUUID), addresses: new Map() };
      const owner = { organisationId, authorId: ctx.user.id };
      return { projectId: await createProject(ctx.database, blank, owner) };
    }),

  describe: projectProcedure
    .input(
      z.object({
        name: labelSchema,
        description: z
          .string()
          .max(2000)
          .regex(/^[^\0]*$/),
      }),
    )
    .mutation(async ({ ctx, input: { projectId, ...data } }) => {
      await ctx.database.project.update({ where: { id: projectId }, data });
    }),

  examples: userProcedure.query(() =>
    [...loadExamples()].map(([id, { project }]) => ({
      id,
      name: project.name,
      description: project.description,
    })),
  ),

  copyExample: organisationProcedure
    .input(z.object({ exampleId: z.string() }))
    .mutation(async ({ ctx, input: { organisationId, exampleId } }) => {
      const example = loadExamples().get(exampleId);
      if (!example) throw notFound('example');

      const owner = { organisationId, authorId: ctx.user.id };
      return { projectId: await createProject(ctx.database, example, owner) };
    }),
});
