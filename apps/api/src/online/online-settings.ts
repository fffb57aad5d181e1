import { idSchema, InputError } from '@pcd/model';
import { formatTarget, parseTarget, TargetError } from '@pcd/sbus';
import { z } from 'zod';
import { requireRightToLead } from '../accounts/commanding';
import { sendConfirmedBuilds } from '../gateways/confirmed-builds';
import { log } from '../host/log';
import { placeOf, record } from '../safety/audit';
import { readControl } from '../safety/control';
import type { Caller } from './command-device';
import { type DeviceKey, presentRoute, reach, type Route } from './reach';

export const onlineSettingsSchema = z.discriminatedUnion('mode', [
  z.object({ mode: z.literal('simulation') }),
  z.object({ mode: z.literal('virtual'), gatewayId: idSchema }),
  z.object({ mode: z.literal('target'), gatewayId: idSchema, target: z.string().max(250) }),
]);
type OnlineSettings = z.infer<typeof onlineSettingsSchema>;

/** It also ends a browser's turn as the device's gateway. */
export async function saveOnlineSettings(
  caller: Caller,
  device: DeviceKey,
  wanted: OnlineSettings,
): Promise<void> {
  const { database, gateways } = caller;
  const settings =
    wanted.mode === 'target' ? { ...wanted, target: spelled(wanted.target) } : wanted;
  if (settings.mode !== 'simulation') await requireRightToLead(caller, device, settings);
  await requireNoOtherHolder(caller, device);

  const before = await reach(caller, device);
  await database.onlineSettings.upsert({
    where: { projectId_deviceId: device },
    create: { ...device, ...settings },
    update: settings,
  });
  await gateways.cables.unplug(device, 'The online settings were changed.');
  const route = await presentRoute(caller, device);
  if (route.key === before.key) return;

  gateways.announceRoute(device);
  caller.safetyNews.announce(before.key);
  await recordNewRoute(caller, device, route);
  if (settings.mode !== 'target') return;
  // A gateway that misses this is told when it connects again.
  sendConfirmedBuilds(database, route.gateway).catch((error: unknown) =>
    log.warn({ err: error }, 'A gateway was not told the confirmed builds'),
  );
}

/** Nobody may change what a device leads to under the hands of a colleague who has control. */
export async function requireNoOtherHolder(caller: Caller, device: DeviceKey): Promise<void> {
  const control = await readControl(caller.database, (await reach(caller, device)).key);
  if (control && control.holderId !== caller.user.id)
    throw new InputError(`${control.holderName} has control of this device. Ask for it first.`);
}

export async function recordNewRoute(
  caller: Caller,
  device: DeviceKey,
  route: Route,
): Promise<void> {
  const { controller, via } = route;
  const what = controller.kind === 'target' ? controller.id : 'a virtual PCD';
  const summary = `Set online settings to ${via ? `${what} at ${via}` : 'simulation'}`;
  await record(caller.database, placeOf(device, route), caller.user, { summary, outcome: 'done' });
  caller.safetyNews.announce(route.key);
}

function spelled(target: string): string {
  if (/\p{Cc}/u.test(target.trim())) throw new InputError('A target is one line of text.');
  try {
    return formatTarget(parseTarget(target));
  } catch (error) {
    throw error instanceof TargetError ? new InputError(error.message) : error;
  }
}
