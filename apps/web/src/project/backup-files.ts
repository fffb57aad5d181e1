import { localTimeOf } from '@pcd/link';
import { MAX_BACKUP_BYTES } from '@pcd/model';
import { download, upload } from '../api/transfer';
import { chooseFiles } from '../ui/local-files';

/** Lets the user pick a backup, and restores it there. Gives nothing if they cancel. */
export async function restoreBackup<Reply>(
  area: 'projects' | 'organisations',
  id: string,
): Promise<Reply | undefined> {
  const [file] = await chooseFiles({ accept: '.zip' });
  if (!file) return undefined;
  const path = `/api/${area}/${id}/restore`;
  return upload<Reply>(`Restoring ${file.name}`, path, { file, maxBytes: MAX_BACKUP_BYTES });
}

export function saveBackup(
  project: { id: string; name: string },
  device: { id: string; name: string } | undefined,
  { withAttachments }: { withAttachments: boolean },
): Promise<void> {
  const stamp = localTimeOf(new Date()).slice(0, 16).replace(/[-:]/g, '').replace(' ', '_');
  const { name } = device ?? project;
  const query = new URLSearchParams({
    withAttachments: String(withAttachments),
    ...(device && { deviceId: device.id }),
  });
  const path = `/api/projects/${project.id}/backup?${query}`;
  return download(`Backing up ${name}`, path, `${name}_${stamp}.zip`);
}
