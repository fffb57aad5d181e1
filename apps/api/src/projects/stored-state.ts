import type { AddressTable } from '@pcd/model';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { loadAllAddresses } from '../builds/address-tables';
import type { Database } from '../database/database';
import { loadSnapshot, type Snapshot } from '../documents/document-store';

/** What a worker needs to make a project whole. */
export interface StoredState {
  snapshot: Snapshot;
  addresses: Map<string, AddressTable>;
}

export async function loadStoredState(
  database: Database,
  projectId: string,
  at?: { revision: number },
): Promise<StoredState> {
  const key = { projectId, draft: MAIN_DRAFT };
  // Builds only extend an address table, so one that is read later still fits the snapshot.
  const snapshot = await loadSnapshot(database, key, at);
  return { snapshot, addresses: await loadAllAddresses(database, key) };
}
