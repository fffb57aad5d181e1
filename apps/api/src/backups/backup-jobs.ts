import { commonFilesNeeded, type Project } from '@pcd/model';
import { packBackup, unpackBackup } from '@pcd/model/backup';
import type { StoredProject } from '@pcd/model/folder';
import { deviceIn, readProject } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';

interface BackupJob extends StoredState, Pick<Project, 'name' | 'description'> {
  /** Only this device, with the common files that it needs. */
  deviceId: string | undefined;
}

/** Backups travel in base 64. */
export async function backUp({
  snapshot,
  addresses,
  deviceId,
  ...about
}: BackupJob): Promise<string> {
  let content = readProject(snapshot);
  if (deviceId !== undefined) {
    const device = deviceIn(content, deviceId);
    content = { devices: [device], commonFiles: commonFilesNeeded(content, device) };
  }
  const zip = await packBackup({ project: { ...about, ...content }, addresses });
  return Buffer.from(zip).toString('base64');
}

export function readBackup(zip: string): Promise<StoredProject> {
  return unpackBackup(new Uint8Array(Buffer.from(zip, 'base64')));
}
