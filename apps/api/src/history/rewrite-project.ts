import { copyContents } from '../attachments/attachment-store';
import type { Version } from '../database/generated/client';
import { commitPlan, type Plan, whileLocked } from '../projects/commit-plan';
import { loadStoredState } from '../projects/stored-state';
import type { Services } from '../services';
import type { RunJob } from '../workers/workers';
import { type Occasion, storeVersion } from './keep-version';
import type { PackedState } from './packing';
import { VersionTexts } from './version-texts';

export interface Rewrite extends Occasion {
  projectId: string;
  authorId: string;
  /** Gives what the project is to hold. It may throw, as nothing has been changed yet. */
  decide(present: PackedState, run: RunJob): Promise<PackedState>;
  /** The project that has the content of any attached document that comes in. */
  attachmentsFrom?: string;
  renamed?: Plan['renamed'];
  ignoresMarks?: boolean;
}

/**
 * Changes a project as one commit, with a version before and after, and gives the later one.
 * Nothing is given if there was nothing to change.
 */
export function rewriteProject(services: Services, rewrite: Rewrite): Promise<Version | undefined> {
  const { database, workers } = services;
  const { projectId, attachmentsFrom = projectId, renamed = [] } = rewrite;

  return workers.inTurn((run) =>
    whileLocked(database, projectId, async (state) => {
      const texts = await VersionTexts.of(database, projectId);
      const present = await texts.state(await storeVersion({ database, run }, projectId, state));
      const wanted = await rewrite.decide(present, run);
      const marked = rewrite.ignoresMarks ? undefined : present;
      const plan = await run('planRewrite', { ...state, wanted, marked });
      if (plan.updates.size + plan.addresses.size === 0) return undefined;
      const way = { from: attachmentsFrom, to: projectId };
      await copyContents(database, way, wanted.outline.attachments);
      await commitPlan(services, rewrite, state, { ...plan, renamed });
      const after = await loadStoredState(database, projectId);
      return storeVersion({ database, run }, projectId, after, rewrite);
    }),
  );
}
