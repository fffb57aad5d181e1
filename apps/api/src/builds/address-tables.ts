import { type AddressTable, addressTableSchema, emptyAddressTable } from '@pcd/model';
import type { Transaction } from '../database/database';
import type { DraftKey } from '../documents/document-store';

export interface DeviceKey extends DraftKey {
  deviceId: string;
}

export async function loadAddresses(database: Transaction, key: DeviceKey): Promise<AddressTable> {
  const stored = await database.addressTable.findUnique({
    where: { projectId_draft_deviceId: key },
  });
  return stored ? addressTableSchema.parse(stored.table) : emptyAddressTable();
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
