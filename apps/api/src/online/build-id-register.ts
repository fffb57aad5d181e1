import { BUILD_ID_KEY } from '@pcd/compiler';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { loadAddresses } from '../builds/address-tables';
import type { Transaction } from '../database/database';
import type { DeviceKey } from './reach';

/** There is none until the device has been built. */
export async function buildIdRegisterOf(
  database: Transaction,
  { projectId, deviceId }: DeviceKey,
): Promise<number | undefined> {
  const { entries } = await loadAddresses(database, { projectId, deviceId, draft: MAIN_DRAFT });
  return entries.find(({ key }) => key === BUILD_ID_KEY)?.address;
}
