import { type AddressTable, addressTableSchema, emptyAddressTable } from '@pcd/model';
import { lock, type Transaction } from '../database/database';
import type { DraftKey } from '../documents/document-store';

export interface DeviceKey extends DraftKey {
  deviceId: string;
}

/** Two builds at once could otherwise give one free address to two symbols. */
export function lockAddresses(transaction: Transaction, key: DeviceKey): Promise<void> {
  return lock(transaction, `addresses ${key.projectId}/${key.draft}/${key.deviceId}`);
}

export async function loadAddresses(database: Transaction, key: DeviceKey): Promise<AddressTable> {
  const stored = await database.addressTable.findUnique({
    where: { projectId_draft_deviceId: key },
  });
  return stored ? addressTableSchema.parse(stored.table) : emptyAddressTable();
}

/** By device id. A device that was never built has none. */
export async function loadAllAddresses(
  database: Transaction,
  key: DraftKey,
): Promise<Map<string, AddressTable>> {
  const stored = await database.addressTable.findMany({ where: key });
  return new Map(stored.map(({ deviceId, table }) => [deviceId, addressTableSchema.parse(table)]));
}

export async function saveAddresses(
  transaction: Transaction,
  key: DeviceKey,
  table: AddressTable,
): Promise<void> {
  await transaction.addressTable.upsert({
    where: { projectId_draft_deviceId: key },
    create: { ...key, table },
    update: { table },
  });
}
