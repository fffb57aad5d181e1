import { isAddress, type Signal } from '@pcd/diagram';
import type { Action, Reading } from '@pcd/link';
import { formatAddress } from '@pcd/model';
import { client } from '../../api/api';

export interface BuildKey {
  projectId: string;
  deviceId: string;
  buildId: string;
}

export function valueOf(
  { values }: Pick<Reading, 'values'>,
  signal: Signal | undefined,
): number | undefined {
  return isAddress(signal) ? values[formatAddress(signal)] : signal;
}

/** Addresses and program lines hold for one build, so this is refused if another runs by then. */
export function actOn({ buildId, ...device }: BuildKey, action: Action): Promise<void> {
  return client.online.act.mutate({ ...device, action, forBuild: buildId });
}
