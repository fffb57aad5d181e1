import { InputError } from '@pcd/model';
import type { Version } from '../database/generated/client';
import { commitPlan, whileLocked } from '../projects/commit-plan';
import type { Services } from '../services';
import { keepVersion, newestVersion } from './keep-version';
import { VersionTexts } from './version-texts';

/** Puts each document that cannot be read back as it was in the newest version, and keeps the rest. */
export async function repairProject(
  services: Services,
  editor: { projectId: string; authorId: string },
): Promise<Version> {
  const { database, workers } = services;
  const { projectId } = editor;
  const newest = await newestVersion(database, projectId);
  if (!newest) throw new InputError('This project has no version to repair it from.');

  await workers.inTurn((run) =>
    whileLocked(database, projectId, async (state) => {
      const texts = await VersionTexts.of(database, projectId);
      const plan = await run('planRepair', { ...state, newest: await texts.state(newest) });
      await commitPlan(services, editor, state, { ...plan, renamed: [] });
    }),
  );
  return keepVersion(services, projectId, { event: `Repaired from version ${newest.number}` });
}
