import { createHash } from 'node:crypto';
import { once } from 'node:events';
import type { Controller } from '@pcd/link';
import { InputError } from '@pcd/model';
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
  /** The gateway's name, unless it is the server's own. */
  via: string | null;
  /** That of a site's gateway. Null for the simulation and for a cable. */
  gatewayId: string | null;
}

/** Each device has a virtual PCD of its own, which no other project can name. */
export function virtualPcdId({ projectId, deviceId }: DeviceKey): string {
  return createHash('sha256').update(`${projectId}/${deviceId}`).digest('hex');
}

/** A caller that has named the route on its screen is refused if the device leads elsewhere. */
export async function reach(
  caller: Services & { shownRouteKey?: string | undefined },
  device: DeviceKey,
): Promise<Route> {
  const route = await presentRoute(caller, device);
  if (caller.shownRouteKey === undefined || caller.shownRouteKey === route.key) return route;
  throw new InputError("This device's online settings have just changed, so nothing was sent.");
}

/** Whatever the caller was shown: for one who has just changed the route. */
export async function presentRoute(
  services: Services,
  { projectId, deviceId }: DeviceKey,
): Promise<Route> {
  const device = { projectId, deviceId };
  return (await services.gateways.cables.routeOf(device)) ?? storedRoute(services, device);
}

async function storedRoute(services: Services, device: DeviceKey): Promise<Route> {
  const settings = await services.database.onlineSettings.findUnique({
    where: { projectId_deviceId: device },
    include: { gateway: { select: { id: true, name: true } } },
  });
  const virtual: Controller = { kind: 'virtual', id: virtualPcdId(device) };
  if (!settings?.gateway || settings.mode === 'simulation') {
    const gateway = services.gateways.local;
    const project = await services.database.project.findUnique({
      where: { id: device.projectId },
      select: { organisationId: true },
    });
    return {
      gateway,
      controller: { ...virtual, owner: project?.organisationId },
      key: virtual.id,
      site: null,
      via: null,
      gatewayId: null,
    };
  }
  const { id, name } = settings.gateway;
  const target = settings.mode === 'target' && settings.target;
  const controller: Controller = target ? { kind: 'target', id: target } : virtual;
  return {
    ...{ gateway: services.gateways.get(id), controller, key: `${id} ${controller.id}` },
    ...{ site: target ? name : null, via: name, gatewayId: id },
  };
}

/** Streams from a device's route, and starts again whenever that changes. */
export async function* followRoute<Value>(
  services: Services,
  device: DeviceKey,
  signal: AbortSignal,
  stream: (route: Route, signal: AbortSignal) => AsyncIterable<Value> | Iterable<Value>,
): AsyncGenerator<Value> {
  while (!signal.aborted) {
    const outdated = new AbortController();
    const end = (): void => outdated.abort();
    let route: Route | undefined;
    const stopListening = services.gateways.onRouteChange(device, () => {
      presentRoute(services, device).then(({ key, via }) => {
        if (key !== route?.key || via !== route.via) end();
      }, end);
    });
    signal.addEventListener('abort', end);
    try {
      route = await reach(services, device);
      if (!outdated.signal.aborted) yield* stream(route, outdated.signal);
      if (!outdated.signal.aborted) await once(outdated.signal, 'abort');
    } finally {
      stopListening();
      signal.removeEventListener('abort', end);
    }
  }
}
