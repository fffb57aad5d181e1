import { isAddress, type Signal } from '@pcd/diagram';
import type { Action, Reading } from '@pcd/link';
import { formatAddress } from '@pcd/model';
import { client } from '../../api/api';
import { stallGuard } from '../../api/commands';
import { confirmOnPlant, describeAction } from '../../gateways/confirm-on-plant';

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

/**
 * Addresses and program lines hold for one build, so this is refused if another runs by then.
 * A real plant gets one question for all the actions. Tells whether they were sent.
 */
export async function actOn({ buildId, ...key }: BuildKey, ...actions: Action[]): Promise<boolean> {
  const device = await confirmOnPlant(key, actions.map(describeAction).join(', '));
  if (!device) return false;
  const requireNoStall = stallGuard();
  for (const action of actions) {
    requireNoStall();
    await client.online.act.mutate({ ...device, action, forBuild: buildId });
  }
  return true;
}
