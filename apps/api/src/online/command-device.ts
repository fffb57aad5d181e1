import type { Command } from '@pcd/link';
import type { Services } from '../services';
import { type DeviceKey, reach } from './reach';

export interface Caller extends Services {
  user: { id: string; name: string };
}

/** The one way in which a user's command reaches a controller. Gives the gateway's answer. */
export async function commandDevice(
  caller: Caller,
  device: DeviceKey,
  command: Command,
): Promise<unknown> {
  const { gateway, controller } = await reach(caller, device);
  return gateway.command(controller, command);
}
