import { type AttachedFile, commonFilesNeeded, type Project } from '@pcd/model';
import { packBackup, unpackBackup } from '@pcd/model/backup';
import type { StoredProject } from '@pcd/model/folder';
import { planProject, type PlannedProject } from '../projects/planned-edits';
import { deviceIn, readProject } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';

interface BackupJob extends StoredState, Pick<Project, 'name' | 'description'> {
  /** Only this device, with the common files that it needs. */
  deviceId: string | undefined;
  attachments: AttachedFile[];
}

export function backUp({
  snapshot,
  addresses,
  deviceId,
  attachments,
  ...about
}: BackupJob): Promise<Uint8Array> {
  let content = readProject(snapshot);
  if (deviceId !== undefined) {
    const device = deviceIn(content, deviceId);
    content = { devices: [device], commonFiles: commonFilesNeeded(content, device) };
  }
  return packBackup({ project: { ...about, ...content }, addresses, attachments });
}

export async function planRestore(zip: Uint8Array): Promise<PlannedProject> {
  return planProject(await unpackBackup(zip));
}

export function readBackup(zip: Uint8Array): Promise<StoredProject> {
  return unpackBackup(zip);
}
