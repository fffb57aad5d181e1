import { MAX_BACKUP_BYTES } from '@pcd/model';
import { EDITS } from '../accounts/roles';
import { readBody, type Reply, type Transfer, type TransferRoute } from '../http/transfer';
import { makeBackup, restoreDevices, restoreProject } from './backups';

export const backupRoutes: TransferRoute[] = [
  {
    method: 'GET',
    area: 'projects',
    name: 'backup',
    async serve({ services, id, query }: Transfer): Promise<Reply> {
      const { name, zip } = await makeBackup(services, {
        projectId: id,
        deviceId: query.get('deviceId') ?? undefined,
        withAttachments: query.get('withAttachments') !== 'false',
      });
      return { fileName: `${name}.zip`, size: zip.length, content: [zip] };
    },
  },
  {
    method: 'POST',
    area: 'projects',
    name: 'restore',
    needs: EDITS,
    async serve({ services, userId, id, request }: Transfer): Promise<Reply> {
      const zip = await readBody(request, MAX_BACKUP_BYTES, 'A backup');
      return { json: await restoreDevices(services, { projectId: id, authorId: userId }, zip) };
    },
  },
  {
    method: 'POST',
    area: 'organisations',
    name: 'restore',
    needs: { role: 'engineer' },
    async serve({ services, userId, id, request }: Transfer): Promise<Reply> {
      const zip = await readBody(request, MAX_BACKUP_BYTES, 'A backup');
      const owner = { organisationId: id, authorId: userId };
      return { json: await restoreProject(services, owner, zip) };
    },
  },
];
