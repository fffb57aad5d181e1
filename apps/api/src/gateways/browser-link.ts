import { CLOSE_REFUSED, targetIdSchema } from '@pcd/link';
import { idSchema, InputError } from '@pcd/model';
import { hasDevice, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { requireCommander } from '../accounts/commanding';
import { projectAccess } from '../accounts/roles';
import type { Caller } from '../online/command-device';
import { recordNewRoute, requireNoOtherHolder } from '../online/online-settings';
import { type DeviceKey, presentRoute } from '../online/reach';
import type { Services } from '../services';
import type { Serve } from './admission';
import { sendBuildsOf } from './confirmed-builds';

const requestSchema = z.object({
  projectId: idSchema,
  deviceId: idSchema,
  target: targetIdSchema.regex(/^(serial|usb):[!-~]+$/),
});

/** A commissioner's browser with a cable is a device's gateway for as long as its socket is open. */
export async function admitBrowser(
  services: Services,
  userId: string,
  query: URLSearchParams,
): Promise<Serve | undefined> {
  const { database, rooms } = services;
  const { data } = requestSchema.safeParse(Object.fromEntries(query));
  if (!data || !(await projectAccess(database, userId, data.projectId))) return undefined;
  const { target, ...device } = data;
  const tree = { projectId: device.projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
  if (!(await rooms.read(tree, (document) => hasDevice(document, device.deviceId))))
    return undefined;

  const where = { id: userId };
  const user = await database.user.findUniqueOrThrow({ where, select: { id: true, name: true } });
  const caller = { ...services, user };
  await requireCommander(caller, device, { via: target, gatewayId: null });
  await requireCommander(caller, device, await presentRoute(services, device));
  const obstacle = await requireNoOtherHolder(caller, device).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  return (socket) => {
    if (!obstacle) return standIn(caller, device, target, socket);
    // A browser is shown no HTTP status, and the reason for a close has room for few bytes.
    socket.close(CLOSE_REFUSED, 'A colleague has control of this device. Ask for it first.');
  };
}

function standIn(caller: Caller, device: DeviceKey, target: string, socket: WebSocket): void {
  const { database, gateways, user } = caller;
  const cable = { ...device, target, site: `${user.name}'s computer` };
  gateways.cables.serve(socket, cable, async (route) => {
    await recordNewRoute(caller, device, route);
    await sendBuildsOf(database, [cable], route.gateway);
  });
}
