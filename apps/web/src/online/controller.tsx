import type { Outputs } from '@pcd/api/router';
import type { Action, Reading } from '@pcd/link';
import { skipToken, useQuery } from '@tanstack/react-query';
import {
  createContext,
  type ReactNode,
  use,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
} from 'react';
import { api, attempt, client, refusalCode } from '../api/api';
import { useCable } from '../gateways/cable-store';
import { confirmOnPlant, describeAction, PlantQuestion } from '../gateways/confirm-on-plant';
import { useFollowedRoute } from '../gateways/route';
import { useRights, useSession, useWorkbench } from '../workbench/session';
import { useStatus } from './use-status';

export { confirmOnPlant };

export type WatchableValue = Outputs['builds']['watchable'][number];

/** The controller that the active device goes online to. */
export interface Controller extends Pick<Reading, 'status' | 'buildId' | 'haltReason'> {
  /** Its gateway's name, if it may move real machines. */
  site: string | null;
  /** Its gateway's name, also for a virtual PCD there. */
  via: string | null;
  /** It changes when the device is led to another controller. */
  routeKey: string | undefined;
  /** A real controller is taken to have one, even while its build is not known. */
  hasProgram: boolean;
  /** The values of the build that is in the controller, which the sources may have left behind. */
  watchable: WatchableValue[] | undefined;
  /** It tells a build that the server has never made of this device, as after `pcd sim`. */
  hasForeignBuild: boolean;
  /** Whether the user's role lets them change it. */
  mayCommand: boolean;
  /** Asks first on a real plant, and tells the user if it fails. */
  act(action: Action): void;
}

const ARRIVAL_MS = 1000;
const ControllerContext = createContext<Controller | undefined>(undefined);
/** Apart from the rest, which most of the workbench shows, as it changes each second. */
const ClockContext = createContext<Reading['clock']>(null);

export function ControllerProvider({ children }: { children: ReactNode }): ReactNode {
  const { project, store } = useSession();
  const projectId = project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  const isOnline = useWorkbench((state) => state.isOnline);
  const route = useFollowedRoute(projectId, deviceId);
  const { site = null, via = null, key: routeKey } = route ?? {};
  const { mayEdit } = useRights();
  const mayCommand = route?.mayCommand ?? mayEdit;
  useLayoutEffect(() => store.setState({ mayCommand }), [store, mayCommand]);
  // To open a project is no reason to poll a plant.
  const polled = isOnline || !site ? routeKey : undefined;
  const { reading, isStale } = useStatus(projectId, deviceId, polled);
  const buildId = reading?.buildId ?? null;
  const { data: watchable, error } = useQuery(
    api.builds.watchable.queryOptions(
      deviceId && buildId ? { projectId, deviceId, buildId } : skipToken,
    ),
  );
  const hasForeignBuild = refusalCode(error) === 'NOT_FOUND';

  // Whoever comes to a device that is already being simulated wants to see it, after a reload too.
  const onFirstReading = useEffectEvent(() => {
    if (!buildId || site || store.getState().isOnline) return;
    store.setState({ isOnline: true, isArriving: true });
    setTimeout(() => store.setState({ isArriving: false }), ARRIVAL_MS);
  });
  const hasReading = reading !== undefined;
  useEffect(() => void (hasReading && onFirstReading()), [hasReading, deviceId]);
  useEffect(() => () => useCable.getState().cable?.disconnect(), []);

  const current = isStale ? undefined : reading;
  const { status = 'unreachable', haltReason = null, clock = null } = current ?? {};
  const runningId = current?.buildId ?? null;
  const controller = useMemo(
    (): Controller => ({
      ...{ status, haltReason, site, via, routeKey, watchable, hasForeignBuild, mayCommand },
      buildId: runningId,
      hasProgram: Boolean(runningId) || (site !== null && status !== 'unreachable'),
      act: (action) =>
        void attempt(async () => {
          const device =
            deviceId && (await confirmOnPlant({ projectId, deviceId }, describeAction(action)));
          // The address may have come from a symbol, and another build may come during the question.
          const forBuild = (action.type === 'write' && runningId) || undefined;
          if (device) await client.online.act.mutate({ ...device, action, forBuild });
        }),
    }),
    [
      status,
      runningId,
      haltReason,
      site,
      via,
      routeKey,
      watchable,
      hasForeignBuild,
      mayCommand,
      projectId,
      deviceId,
    ],
  );
  return (
    <ControllerContext value={controller}>
      <ClockContext value={clock}>{children}</ClockContext>
      <PlantQuestion />
    </ControllerContext>
  );
}

export function useControllerClock(): Reading['clock'] {
  return use(ClockContext);
}

export function useController(): Controller {
  const controller = use(ControllerContext);
  if (!controller) throw new Error('This view belongs inside the workbench.');
  return controller;
}
