import type { AddressTable } from '@pcd/model';
import * as Y from 'yjs';
import { type DeviceKey, loadAllAddresses, saveAddresses } from '../builds/address-tables';
import { lock } from '../database/database';
import { loadSnapshot, loadTree } from '../documents/document-store';
import type { Services } from '../services';
import type { Rename } from './symbol-reference';

export async function renameAndStore(
  { database, workers, rooms }: Services,
  { deviceId, ...key }: DeviceKey,
  { authorId, renames }: { authorId: string; renames: Rename[] },
): Promise<void> {
  const { projectId, draft } = key;
  const { devices } = await loadTree(database, projectId);
  const store = (tables: [string, AddressTable][]): Promise<void> =>
    database.$transaction(async (transaction) => {
      for (const [id, table] of tables) {
        await saveAddresses(transaction, { ...key, deviceId: id }, table);
      }
    });

  await workers.inTurn((run) =>
    database.$transaction(async (locks) => {
      // No build and no other rename may see the new names with the old address table.
      for (const id of devices.map((device) => device.id).sort()) {
        await lock(locks, `addresses ${projectId}/${draft}/${id}`);
      }
      const addresses = await loadAllAddresses(locks, key);
      const snapshot = await loadSnapshot(locks, key);
      const plan = await run('planRename', { snapshot, addresses, deviceId, renames });

      // These go first, as browsers fetch them again when they see the rename.
      await store([...plan.addresses]);
      const { revision } = snapshot;
      const records = await database.symbolRename.createManyAndReturn({
        data: [...plan.renamed].map(([id, renamed]) => ({
          projectId,
          deviceId: id,
          revision,
          renamed,
        })),
      });
      try {
        await rooms.edit(key, { documents: [...plan.updates.keys()], authorId }, (open) => {
          for (const [name, update] of plan.updates) Y.applyUpdate(open(name), update);
        });
      } catch (error) {
        await store([...addresses].filter(([id]) => plan.addresses.has(id)));
        await database.symbolRename.deleteMany({
          where: { id: { in: records.map(({ id }) => id) } },
        });
        throw error;
      }
    }),
  );
}
