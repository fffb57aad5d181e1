import { blankDevice, blankProject, formatWatchWindow, type WatchRow } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import type { TestUser } from './test-user';

/** A project of one IL file, with ` | ` for a line end, and one watch window. */
export async function uploadProgram(
  owner: TestUser,
  program: string,
  rows: Omit<WatchRow, 'id'>[] = [],
) {
  const newId = () => crypto.randomUUID();
  const window = formatWatchWindow(rows.map((row, index) => ({ id: `row${index}`, ...row })));
  const device = {
    ...blankDevice('Plant', newId),
    files: [
      { id: 'program', name: 'Main.src', linked: true, text: program.replaceAll(' | ', '\n') },
      { id: 'window', name: 'Values.watch', linked: false, text: window },
    ],
  };
  const project = { ...blankProject('Plant', newId), devices: [device] };
  const zip = Buffer.from(await packBackup({ project, addresses: new Map() })).toString('base64');
  const organisationId = await owner.organisationId();
  const { projectId } = await owner.api.backups.restoreProject.mutate({ organisationId, zip });
  return { projectId, deviceId: device.id, fileId: 'window' };
}
