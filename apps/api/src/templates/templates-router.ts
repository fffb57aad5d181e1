import { idSchema, InputError } from '@pcd/model';
import {
  TEMPLATE_KINDS,
  type TemplateAbout,
  templateAboutSchema,
  templateContentSchema,
} from '@pcd/model/fupla';
import { z } from 'zod';
import { errorCode } from '../host/system-error';
import { notFound, organisationProcedure, organisationProcedureFor, router } from '../trpc';

const MAX_TEMPLATES = 2000;
const MAX_MEGABYTES = 8;
const UNIQUE_VIOLATION = 'P2002';

const templateProcedure = organisationProcedure.input(z.object({ templateId: idSchema }));

/** The templates that an organisation shares. */
export const templatesRouter = router({
  list: organisationProcedure
    .input(z.object({ kind: z.enum(TEMPLATE_KINDS) }))
    .query(({ ctx, input: { organisationId, kind } }) =>
      ctx.database.template.findMany({
        where: { organisationId, kind },
        orderBy: [{ group: 'asc' }, { name: 'asc' }],
        omit: { content: true, organisationId: true },
      }),
    ),

  get: templateProcedure.query(async ({ ctx, input: { organisationId, templateId: id } }) => {
    const template = await ctx.database.template.findFirst({ where: { id, organisationId } });
    if (!template) throw notFound('template');
    return templateContentSchema.parse(template.content);
  }),

  save: organisationProcedureFor('engineer')
    .input(templateAboutSchema.extend({ content: templateContentSchema }))
    .mutation(async ({ ctx: { database, user }, input }) => {
      const { organisationId, content } = input;
      if (JSON.stringify(content).length > MAX_MEGABYTES * 2 ** 20)
        throw new InputError(`A template may take ${MAX_MEGABYTES} MB. Choose less for it.`);
      if ((await database.template.count({ where: { organisationId } })) >= MAX_TEMPLATES)
        throw new InputError(`An organisation may have at most ${MAX_TEMPLATES} templates.`);
      const data = { ...input, kind: content.kind, authorName: user.name };
      const { id } = await database.template
        .create({ data, select: { id: true } })
        .catch(refuseTaken(input));
      return { templateId: id };
    }),

  describe: templateProcedure
    .meta({ role: 'engineer' })
    .input(templateAboutSchema)
    .mutation(async ({ ctx, input: { organisationId, templateId: id, ...data } }) => {
      const { count } = await ctx.database.template
        .updateMany({ where: { id, organisationId }, data })
        .catch(refuseTaken(data));
      if (count === 0) throw notFound('template');
    }),

  remove: templateProcedure
    .meta({ role: 'engineer' })
    .mutation(async ({ ctx, input: { organisationId, templateId: id } }) => {
      await ctx.database.template.deleteMany({ where: { id, organisationId } });
    }),
});

function refuseTaken({ name }: TemplateAbout): (error: unknown) => never {
  return (error) => {
    if (errorCode(error) !== UNIQUE_VIOLATION) throw error;
    throw new InputError(`This group has a template ${name} already.`);
  };
}
