import type { Outputs } from '@pcd/api/router';
import { useEffect } from 'react';
import { toast } from 'sonner';
import { create } from 'zustand';
import { client } from '../api/api';
import { staySubscribed } from '../api/stay-subscribed';

export interface DeviceKey {
  projectId: string;
  deviceId: string;
}

/** Where a device goes online. It has a `site` if that may move real machines. */
export type Route = Outputs['onlineSettings']['route'];

const useShown = create<Partial<DeviceKey & { route: Route }>>(() => ({}));

function isSame(one: Partial<DeviceKey>, other: Partial<DeviceKey>): boolean {
  return one.projectId === other.projectId && one.deviceId === other.deviceId;
}

/** The route that the user sees, if the device is the active one, and else the server's. */
export async function routeOf({ projectId, deviceId }: DeviceKey): Promise<Route> {
  const shown = useShown.getState();
  const route = isSame(shown, { projectId, deviceId }) && shown.route;
  return route || client.onlineSettings.route.query({ projectId, deviceId });
}

/** For whoever has just changed a route, and goes on before the news of that has come. */
export function noteRoute(device: DeviceKey, route: Route): void {
  const shown = useShown.getState();
  if (!isSame(shown, device)) return;
  if (shown.route && shown.route.key !== route.key)
    toast.info(`This device now goes online to ${describeRoute(route)}.`);
  useShown.setState({ route });
}

export function describeRoute({ site, via }: Route): string {
  if (site) return `the real plant at ${site}`;
  return via ? `a virtual PCD at ${via}` : 'the simulation';
}

/** Tells a device's route, and each change of it, until the result is called. */
export function followRoute(device: DeviceKey, onData: (route: Route) => void): () => void {
  return staySubscribed((onError) =>
    client.onlineSettings.watchRoute.subscribe(device, { onData, onError }),
  );
}

/** Follows the route of the active device. Only the workbench's one provider calls this. */
export function useFollowedRoute(
  projectId: string,
  deviceId: string | undefined,
): Route | undefined {
  useEffect(() => {
    if (!deviceId) return;
    const device = { projectId, deviceId };
    useShown.setState(device, true);
    const stop = followRoute(device, (route) => noteRoute(device, route));
    return () => {
      stop();
      useShown.setState({}, true);
    };
  }, [projectId, deviceId]);
  return useShown((shown) => (isSame(shown, { projectId, deviceId }) ? shown.route : undefined));
}
