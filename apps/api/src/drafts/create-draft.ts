import { freeName, InputError } from '@pcd/model';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { copyContent } from '../attachments/attachment-store';
import { lock } from '../database/database';
import type { Version } from '../database/generated/client';
import { commitEdits } from '../documents/document-store';
import { keepVersion } from '../history/keep-version';
import { VersionTexts } from '../history/version-texts';
import type { Services } from '../services';
import { asBase } from './draft';

const MOST_OPEN_DRAFTS = 100;

/** A draft is a project of its own, so that it can be edited, built and simulated like any other. */
export async function createDraft(
  services: Services & { user: { id: string; name: string } },
  base: Version,
  wantedName: string,
): Promise<{ draftId: string }> {
  const { database, workers, user } = services;
  const { projectId } = base;
  const texts = await VersionTexts.of(database, projectId);
  const { attachments } = await texts.outline(base.outlineHash);
  const { edits, addresses } = await workers.inTurn(async (run) =>
    run('startDraft', await texts.state(base)),
  );

  const draftId = await database.$transaction(async (transaction) => {
    await lock(transaction, `drafts ${projectId}`);
    const { organisationId, drafts } = await transaction.project.findUniqueOrThrow({
      where: { id: projectId },
      include: { drafts: { where: { deletedAt: null, draft: { state: { not: 'merged' } } } } },
    });
    if (drafts.length >= MOST_OPEN_DRAFTS) {
      throw new InputError(
        `A project may have at most ${MOST_OPEN_DRAFTS} open drafts. Merge or discard one.`,
      );
    }
    const tables = [...addresses].map(([deviceId, table]) => ({
      draft: MAIN_DRAFT,
      deviceId,
      table,
    }));
    const { id } = await transaction.project.create({
      data: {
        organisationId,
        draftOfId: projectId,
        name: freeName(
          wantedName,
          drafts.map(({ name }) => name),
        ),
        description: '',
        addressTables: { create: tables },
        draft: { create: { ...asBase(base), authorId: user.id, authorName: user.name } },
      },
    });
    for (const content of attachments)
      await copyContent(transaction, { from: projectId, to: id }, content);
    await commitEdits(
      transaction,
      id,
      edits.map((edit) => ({ ...edit, authorId: user.id })),
    );
    return id;
  });
  await keepVersion(services, draftId, {
    event: `Started from version ${base.number} of the main line`,
  });
  return { draftId };
}
