import { blankProject } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import { importedDevice } from '../../../packages/pg5/test/fboxes/vendor';
import type { TestUser } from './test-user';

export async function uploadImportedPlant(owner: TestUser, device = importedDevice()) {
  const project = { ...blankProject('From PG5', () => 'project'), devices: [device] };
  const zip = Buffer.from(await packBackup({ project, addresses: new Map() })).toString('base64');
  const organisationId = await owner.organisationId();
  const { projectId } = await owner.api.backups.restoreProject.mutate({ organisationId, zip });
  return { projectId, deviceId: device.id };
}
