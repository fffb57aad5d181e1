import { randomUUID } from 'node:crypto';
import { blankProject, idSchema, labelSchema } from '@pcd/model';
import { z } from 'zod';
import { membersOf } from '../accounts/membership';
import { projectsFor } from '../accounts/roles';
import {
  editProcedure,
  notFound,
  organisationProcedureFor,
  projectProcedure,
  projectProcedureFor,
  router,
  userProcedure,
} from '../trpc';
import { changeProject, descriptionSchema } from './change-project';
import { createProject } from './create-project';
import { planProject } from './planned-edits';
import { loadExamples } from './examples';

const ABOUT = {
  id: true,
  name: true,
  description: true,
  readOnly: true,
  organisationId: true,
  draftOf: { select: { id: true, name: true } },
  draft: { select: { state: true } },
} as const;

export const projectsRouter = router({
  list: organisationProcedureFor('guest').query(({ ctx, input }) =>
    ctx.database.project.findMany({
      where: { ...projectsFor(ctx, input.organisationId, 'viewer'), deletedAt: null },
      orderBy: { updatedAt: 'desc' },
      select: {
        ...{ id: true, name: true, description: true, readOnly: true, updatedAt: true },
        drafts: {
          where: { deletedAt: null, draft: { state: 'review' } },
          select: { id: true, name: true },
        },
      },
    }),
  ),

  /** Those that the caller may restore. */
  bin: organisationProcedureFor('guest').query(({ ctx, input }) =>
    ctx.database.project.findMany({
      where: { ...projectsFor(ctx, input.organisationId, 'engineer'), deletedAt: { not: null } },
      orderBy: { deletedAt: 'desc' },
      select: { id: true, name: true, description: true, deletedAt: true },
    }),
  ),

  get: projectProcedure.query(({ ctx, input }) =>
    ctx.database.project.findUniqueOrThrow({ where: { id: input.projectId }, select: ABOUT }),
  ),

  /** All that the workbench needs to start, in one round trip. */
  open: projectProcedure.query(async ({ ctx: { database, user, role }, input }) => {
    const where = { id: input.projectId };
    const project = await database.project.findUniqueOrThrow({ where, select: ABOUT });
    const me = (await membersOf(database, project.organisationId)).find(({ id }) => id === user.id);
    if (!me) throw notFound('project');
    return { project, me: { ...me, role, organisationRole: me.role } };
  }),

  create: organisationProcedureFor('engineer')
    .input(z.object({ name: labelSchema }))
    .mutation(async ({ ctx, input: { organisationId, name } }) => {
      const blank = { project: blankProject(name, randomUUID), addresses: new Map() };
      const owner = { organisationId, authorId: ctx.user.id };
      return createProject(ctx, planProject(blank), owner);
    }),

  describe: projectProcedureFor('engineer')
    .input(
      z.object({
        name: labelSchema,
        description: descriptionSchema,
        readOnly: z.boolean().optional(),
      }),
    )
    .mutation(({ ctx, input: { projectId, ...changes } }) =>
      changeProject(ctx, projectId, changes),
    ),

  moveToBin: editProcedure.mutation(async ({ ctx, input: { projectId } }) => {
    await changeProject(ctx, projectId, { deletedAt: new Date() });
  }),

  restoreFromBin: organisationProcedureFor('guest')
    .input(z.object({ projectId: idSchema }))
    .mutation(async ({ ctx, input: { organisationId, projectId } }) => {
      const where = { ...projectsFor(ctx, organisationId, 'engineer'), id: projectId };
      if (!(await ctx.database.project.count({ where }))) throw notFound('project');
      await changeProject(ctx, projectId, { deletedAt: null });
    }),

  examples: userProcedure.query(() =>
    [...loadExamples()].map(([id, { project }]) => ({
      id,
      name: project.name,
      description: project.description,
    })),
  ),

  copyExample: organisationProcedureFor('engineer')
    .input(z.object({ exampleId: z.string() }))
    .mutation(async ({ ctx, input: { organisationId, exampleId } }) => {
      const example = loadExamples().get(exampleId);
      if (!example) throw notFound('example');

      const owner = { organisationId, authorId: ctx.user.id };
      return createProject(ctx, planProject(example), owner);
    }),
});
