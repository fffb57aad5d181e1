import { type Choices, choicesSchema, type Clash, hashSchema, type Sides } from '@pcd/history';
import { InputError } from '@pcd/model';
import { z } from 'zod';
import type { Version } from '../database/generated/client';
import { currentVersion, keepVersion } from '../history/keep-version';
import { keyOf, type PackedState, type StateKey } from '../history/packing';
import { rewriteProject } from '../history/rewrite-project';
import { VersionTexts } from '../history/version-texts';
import { changeProject } from '../projects/change-project';
import { renamedSchema } from '../rename/present-names';
import type { Services } from '../services';
import type { RunJob } from '../workers/workers';
import { asBase, type LoadedDraft } from './draft';

type Asker = Services & { user: { id: string } };

export interface Preview extends Sides<StateKey> {
  merged: StateKey;
  clashes: Clash[];
}

/** What a merge would give. It is stored, so that it can be looked at like a version. */
export async function previewMerge(
  services: Services,
  draft: LoadedDraft,
  choices: Choices,
): Promise<Preview> {
  const texts = await VersionTexts.of(services.database, draft.projectId);
  const main = keyOf(await currentVersion(services, draft.mainId));
  const own = keyOf(await currentVersion(services, draft.projectId));
  const { merged, clashes } = await services.workers.inTurn(async (run) => {
    const states = {
      base: await texts.state(draft.base),
      main: await texts.state(main),
      draft: await texts.state(own),
    };
    return run('packMerged', { states, choices });
  });
  await texts.store(merged.texts);
  return { base: draft.base, main, draft: own, merged: keyOf(merged), clashes };
}

/** The outlines that the reviewer saw, and what they chose. An update may change the base alone. */
export const reviewedSchema = z.object({
  seen: z.object({ base: hashSchema, main: hashSchema, draft: hashSchema }),
  choices: choicesSchema,
});
type Reviewed = z.infer<typeof reviewedSchema>;

/** Brings the draft's work into the main line, and closes the draft. */
export async function mergeDraft(
  asker: Asker,
  draft: LoadedDraft,
  reviewed: Reviewed,
): Promise<Version> {
  const { database, user } = asker;
  const { projectId, mainId } = draft;
  const texts = await VersionTexts.of(database, projectId);
  const own = await keepVersion(asker, projectId);
  const versions = await database.version.findMany({
    where: { projectId },
    select: { authorNames: true },
  });
  const renames = await database.symbolRename.findMany({
    where: { projectId, revision: { gte: draft.mergedRevision } },
    orderBy: { id: 'asc' },
  });

  const version = await rewriteProject(asker, {
    projectId: mainId,
    authorId: user.id,
    event: `Merged the draft ${draft.name}`,
    authorNames: versions.flatMap(({ authorNames }) => authorNames),
    attachmentsFrom: projectId,
    renamed: renames.map(
      ({ deviceId, renamed }) => [deviceId, renamedSchema.parse(renamed)] as const,
    ),
    decide: async (main, run) =>
      mergeAsReviewed(
        { base: await texts.state(draft.base), main, draft: await texts.state(own) },
        reviewed,
        run,
      ),
  });
  if (!version) throw new InputError('The main line has all that is in this draft.');

  await database.draft.update({
    where: { projectId },
    data: {
      state: 'merged',
      mergedAs: version.number,
      mergedRevision: own.revision,
      ...asBase(own),
    },
  });
  await changeProject(asker, projectId, { readOnly: true });
  return version;
}

/** The other way: the draft takes in what the main line has done since they parted. */
export async function updateDraft(
  asker: Asker,
  draft: LoadedDraft,
  reviewed: Reviewed,
): Promise<void> {
  const { database, user } = asker;
  const { projectId, mainId } = draft;
  const texts = await VersionTexts.of(database, projectId);
  const main = await keepVersion(asker, mainId);
  await rewriteProject(asker, {
    projectId,
    authorId: user.id,
    event: `Took in version ${main.number} of the main line`,
    attachmentsFrom: mainId,
    ignoresMarks: true,
    decide: async (own, run) =>
      mergeAsReviewed(
        { base: await texts.state(draft.base), main: await texts.state(main), draft: own },
        reviewed,
        run,
      ),
  });
  await database.draft.update({ where: { projectId }, data: asBase(main) });
}

async function mergeAsReviewed(
  states: Sides<PackedState>,
  { seen, choices }: Reviewed,
  run: RunJob,
): Promise<PackedState> {
  for (const [side, title] of [
    ['main', 'main line'],
    ['draft', 'draft'],
    ['base', 'draft'],
  ] as const) {
    if (states[side].outlineHash !== seen[side]) {
      throw new InputError(`The ${title} has changed since this review. Look at it again.`);
    }
  }
  const { merged, clashes } = await run('packMerged', { states, choices });
  const open = clashes.find(({ choice }) => !choice);
  if (open) throw new InputError(`Choose a side for each clash first: ${open.where.join(' › ')}.`);
  return merged;
}
