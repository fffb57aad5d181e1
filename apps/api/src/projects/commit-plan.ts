import type { AddressTable } from '@pcd/model';
import { deviceIdsIn, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import * as Y from 'yjs';
import { loadAllAddresses, lockAddresses, saveAddresses } from '../builds/address-tables';
import { type Database, lock } from '../database/database';
import { loadDocument, loadSnapshot } from '../documents/document-store';
import type { Renamed } from '../rename/present-names';
import type { Services } from '../services';
import type { PlannedEdits } from './planned-edits';
import type { StoredState } from './stored-state';

/** Until `work` ends, no build, rename or merge sees new names with an old address table. */
export async function whileLocked<T>(
  database: Database,
  projectId: string,
  work: (state: StoredState) => T | Promise<T>,
): Promise<T> {
  const key = { projectId, draft: MAIN_DRAFT };
  // Not read as a tree, which would throw if that is in need of a repair.
  const deviceIds = deviceIdsIn(await loadDocument(database, { ...key, document: TREE_DOCUMENT }));
  return database.$transaction(async (locks) => {
    await lock(locks, `edits ${projectId}`);
    for (const deviceId of deviceIds.sort()) {
      await lockAddresses(locks, { ...key, deviceId });
    }
    const addresses = await loadAllAddresses(locks, key);
    return work({ addresses, snapshot: await loadSnapshot(locks, key) });
  });
}

export interface Plan extends PlannedEdits {
  /** By device id, in the order in which they were made. */
  renamed: Iterable<readonly [string, Renamed]>;
}

/** Commits what was planned on `state`, within `whileLocked`. */
export async function commitPlan(
  { database, rooms }: Services,
  { projectId, authorId }: { projectId: string; authorId: string },
  state: StoredState,
  plan: Plan,
): Promise<void> {
  const key = { projectId, draft: MAIN_DRAFT };
  const store = (tables: [string, AddressTable][]): Promise<void> =>
    database.$transaction(async (transaction) => {
      for (const [deviceId, table] of tables) {
        await saveAddresses(transaction, { ...key, deviceId }, table);
      }
    });

  // These go first, as browsers fetch them again when they see the edits.
  await store([...plan.addresses]);
  const { revision } = state.snapshot;
  const records = await database.symbolRename.createManyAndReturn({
    data: [...plan.renamed].map(([deviceId, renamed]) => ({
      projectId,
      deviceId,
      revision,
      renamed,
    })),
  });
  try {
    await rooms.edit(key, { documents: [...plan.updates.keys()], authorId }, (open) => {
      for (const [name, update] of plan.updates) Y.applyUpdate(open(name), update);
    });
  } catch (error) {
    await store([...state.addresses].filter(([id]) => plan.addresses.has(id)));
    await database.symbolRename.deleteMany({ where: { id: { in: records.map(({ id }) => id) } } });
    throw error;
  }
}
