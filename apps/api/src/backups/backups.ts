import { InputError, MAX_BACKED_UP_ATTACHMENT_BYTES, totalSize } from '@pcd/model';
import { readTree, TREE_DOCUMENT } from '@pcd/model/documents';
import { loadAttachedFile, storeAttachedFiles } from '../attachments/attachment-store';
import { openerOf } from '../documents/document-store';
import { addDevices, type AddedDevices } from '../projects/add-devices';
import { type CreatedProject, createProject } from '../projects/create-project';
import { loadStoredState } from '../projects/stored-state';
import type { Services } from '../services';

interface BackupChoice {
  projectId: string;
  deviceId?: string | undefined;
  withAttachments: boolean;
  /** By default the newest. */
  at?: { revision: number };
}

export function makeBackup(
  { database, workers }: Services,
  { projectId, deviceId, withAttachments, at }: BackupChoice,
): Promise<{ name: string; zip: Uint8Array }> {
  return workers.inTurn(async (run) => {
    const { name, description } = await database.project.findUniqueOrThrow({
      where: { id: projectId },
    });
    const state = await loadStoredState(database, projectId, at);
    const entries = readTree(openerOf(state.snapshot)(TREE_DOCUMENT)).attachments.filter(
      (entry) => withAttachments && (deviceId === undefined || entry.deviceId === deviceId),
    );
    // A larger one could not be restored.
    if (totalSize(entries) > MAX_BACKED_UP_ATTACHMENT_BYTES) {
      const limit = `${MAX_BACKED_UP_ATTACHMENT_BYTES / 2 ** 20} MB`;
      throw new InputError(`A backup may hold at most ${limit} of attached documents.`);
    }
    const attachments = [];
    for (const entry of entries)
      attachments.push(await loadAttachedFile(database, projectId, entry));
    return {
      name,
      zip: await run('backUp', { ...state, name, description, deviceId, attachments }),
    };
  });
}

/** A restore never overwrites: this one makes a new project. */
export async function restoreProject(
  services: Services,
  owner: { organisationId: string; authorId: string },
  zip: Uint8Array,
): Promise<CreatedProject> {
  const backup = await services.workers.inTurn((run) => run('planRestore', zip));
  return createProject(services, backup, owner);
}

/** And this one new devices. */
export async function restoreDevices(
  services: Services,
  target: { projectId: string; authorId: string },
  zip: Uint8Array,
): Promise<AddedDevices> {
  const backup = await services.workers.inTurn((run) => run('readBackup', zip));
  const ofDevices = (backup.attachments ?? []).filter(({ deviceId }) => deviceId !== null);
  const attachments = await services.database.$transaction((transaction) =>
    storeAttachedFiles(transaction, target.projectId, ofDevices),
  );
  return addDevices(services, target, { ...backup, attachments });
}
