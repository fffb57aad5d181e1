import { createHash } from 'node:crypto';
import type { Controller } from '@pcd/link';
import type { Gateway } from '../gateways/gateway';
import type { Services } from '../services';

export interface DeviceKey {
  projectId: string;
  deviceId: string;
}

/** The way from the server to a device's controller. */
export interface Route {
  gateway: Gateway;
  controller: Controller;
  /** The same for all devices that lead to this controller, and for no other. */
  key: string;
  /** The gateway's name, if the controller may move real machines. */
  site: string | null;
}

/** Each device has a virtual PCD of its own, which no other project can name. */
export async function reach(
  services: Services,
  { projectId, deviceId }: DeviceKey,
): Promise<Route> {
  const id = createHash('sha256').update(`${projectId}/${deviceId}`).digest('hex');
  const controller: Controller = { kind: 'virtual', id };
  return { gateway: services.localGateway, controller, key: id, site: null };
}
