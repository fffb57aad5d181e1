import { buildIdWord } from '@pcd/compiler/image';
import { programMarksSchema } from '@pcd/link';
import { idSchema, InputError } from '@pcd/model';
import { z } from 'zod';
import { buildProcedure } from '../builds/builds-router';
import { keepStandInsHome } from '../builds/stand-ins';
import { buildIdRegisterOf } from '../online/build-id-register';
import { commandDevice } from '../online/command-device';
import { presentRoute } from '../online/reach';
import { loadStoredState } from '../projects/stored-state';
import { placeOf, record } from '../safety/audit';
import type { Services } from '../services';
import { notFound, projectProcedureFor, router } from '../trpc';
import type { BuildKey, PackedExport } from './export-job';

const MOST_DEVICES = 1000;

const exportProcedure = projectProcedureFor('engineer').input(
  z.object({
    builds: z
      .array(z.object({ deviceId: idSchema, buildId: idSchema }))
      .min(1)
      .max(MOST_DEVICES)
      .refine(
        (all) => new Set(all.map(({ deviceId }) => deviceId)).size === all.length,
        'Name each device once',
      ),
  }),
);

async function pack(
  { database, workers }: Services,
  projectId: string,
  builds: BuildKey[],
): Promise<PackedExport> {
  const { name, draftOfId } = await database.project.findUniqueOrThrow({
    where: { id: projectId },
  });
  if (draftOfId) {
    throw new InputError(
      "A draft's new addresses change when it is merged. Export the project after that.",
    );
  }
  const byRevision = new Map<number, BuildKey[]>();
  for (const key of builds) {
    const build = await database.build.findUnique({
      where: { projectId_deviceId_buildId: { projectId, ...key } },
      select: { revision: true, standIns: true },
    });
    if (!build) throw notFound('build');
    keepStandInsHome(build);
    byRevision.set(build.revision, [...(byRevision.get(build.revision) ?? []), key]);
  }
  return workers.inTurn(async (run) => {
    const groups = [];
    for (const [revision, keys] of byRevision) {
      groups.push({ ...(await loadStoredState(database, projectId, { revision })), builds: keys });
    }
    return run('packForPg5', { name, groups });
  });
}

export const exportsRouter = router({
  /** The steps in PG5, and what is unconfirmed in these builds. */
  guide: exportProcedure.query(async ({ ctx, input }) => {
    const { name, devices, notes } = await pack(ctx, input.projectId, input.builds);
    return { name, devices, notes };
  }),

  /** The PG5 project as a ZIP, in base64. What PG5 then does is not seen, so the trail has this. */
  pg5: exportProcedure.mutation(async ({ ctx, input: { projectId, builds } }) => {
    const { name, zip } = await pack(ctx, projectId, builds);
    for (const { deviceId, buildId } of builds) {
      const device = { projectId, deviceId };
      const place = placeOf(device, await presentRoute(ctx, device));
      const summary = `Export build ${buildId.slice(0, 8)} for PG5`;
      await record(ctx.database, place, ctx.user, { summary, outcome: 'done' });
      ctx.safetyNews.announce(place.controllerKey);
    }
    return { name, zip: Buffer.from(zip).toString('base64') };
  }),

  /** Whether PG5 has brought this build into the controller. */
  arrival: buildProcedure.query(async ({ ctx, input }) => {
    const register = await buildIdRegisterOf(ctx.database, input);
    if (register === undefined) throw new InputError('This device has not been built yet.');
    const { word, isRunning, programCrc, programName, downloadedAt } = programMarksSchema.parse(
      await commandDevice(ctx, input, { type: 'readProgramMarks', register }),
    );
    const hasBuildId = word === null ? null : word === buildIdWord(input.buildId);
    return { hasBuildId, isRunning, programCrc, programName, downloadedAt };
  }),
});
