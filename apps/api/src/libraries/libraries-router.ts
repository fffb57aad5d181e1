import { labelSchema } from '@pcd/model';
import { definitionSchema, fboxSourceSchema, remarkSchema } from '@pcd/model/fupla';
import { z } from 'zod';
import { notFound, organisationProcedure, organisationProcedureFor, router } from '../trpc';
import { publish } from './publish';

const MAX_SOURCE_MEGABYTES = 4;

const typeId = definitionSchema.shape.id;
const versionSchema = z.object({ typeId, version: z.int32().positive() });
const fboxProcedure = organisationProcedure.input(z.object({ typeId }));
const sourceProcedure = organisationProcedureFor('engineer').input(
  z.object({
    source: fboxSourceSchema.refine(
      (source) => JSON.stringify(source).length <= MAX_SOURCE_MEGABYTES * 2 ** 20,
      `The source of an FBox may take ${MAX_SOURCE_MEGABYTES} MB`,
    ),
  }),
);

/** An organisation's own FBoxes. Nothing here changes or deletes a published version. */
export const librariesRouter = router({
  /** The newest version of each. */
  list: organisationProcedure.query(async ({ ctx: { database }, input: { organisationId } }) => {
    const rows = await database.$queryRaw<
      { definition: unknown; withdrawn: boolean; note: string }[]
    >`
      SELECT v.definition, f.withdrawn, v.note
      FROM "Library" l
      JOIN "LibraryFBox" f ON f."libraryId" = l.id
      JOIN "FBoxVersion" v ON v."typeId" = f.id AND v.version = f.version
      WHERE l."organisationId" = ${organisationId}
      ORDER BY l.name, f.name`;
    return rows.map((row) => ({ ...row, definition: definitionSchema.parse(row.definition) }));
  }),

  versions: fboxProcedure.query(({ ctx, input: { organisationId, typeId } }) =>
    ctx.database.fBoxVersion.findMany({
      where: { typeId, fbox: { library: { organisationId } } },
      orderBy: { version: 'desc' },
      select: { version: true, note: true, authorName: true, publishedAt: true },
    }),
  ),

  source: organisationProcedure
    .input(versionSchema)
    .query(async ({ ctx, input: { organisationId, ...which } }) => {
      const found = await ctx.database.fBoxVersion.findFirst({
        where: { ...which, fbox: { library: { organisationId } } },
        select: { source: true },
      });
      if (!found) throw notFound('FBox');
      return fboxSourceSchema.parse(found.source);
    }),

  /** The trial build alone. */
  check: sourceProcedure.mutation(({ ctx, input: { source } }) =>
    ctx.workers.inTurn((run) => run('makeFBox', source)),
  ),

  /** Gives no definition, and stores nothing, if the trial build fails. */
  publish: sourceProcedure
    .input(
      z.object({ library: labelSchema, note: remarkSchema, follows: versionSchema.optional() }),
    )
    .mutation(async ({ ctx: { database, workers, user }, input }) => {
      const { definition, faults } = await workers.inTurn((run) => run('makeFBox', input.source));
      return {
        faults,
        definition: definition && (await publish(database, input, definition, user.name)),
      };
    }),

  /** Takes an FBox out of the selector, or puts it back. Files that use it are not touched. */
  withdraw: fboxProcedure
    .meta({ role: 'engineer' })
    .input(z.object({ withdrawn: z.boolean() }))
    .mutation(async ({ ctx, input: { organisationId, typeId: id, withdrawn } }) => {
      const where = { id, library: { organisationId } };
      const { count } = await ctx.database.libraryFBox.updateMany({ where, data: { withdrawn } });
      if (count === 0) throw notFound('FBox');
    }),
});
