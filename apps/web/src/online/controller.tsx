import type { Outputs } from '@pcd/api/router';
import type { Action, Reading } from '@pcd/link';
import type { Address } from '@pcd/model';
import { skipToken, useQuery } from '@tanstack/react-query';
import { createContext, type ReactNode, use, useEffect, useEffectEvent, useMemo } from 'react';
import { api, attempt, client } from '../api/api';
import { useSession, useWorkbench } from '../workbench/session';
import { useReading } from './use-reading';

export type WatchableValue = Outputs['builds']['watchable'][number];

/** The active device's virtual PCD. */
export interface Controller extends Omit<Reading, 'values' | 'clock'> {
  hasProgram: boolean;
  /** The values of the build that is in the controller, which the sources may have left behind. */
  watchable: WatchableValue[] | undefined;
  /** Tells the user if it fails. */
  act(action: Action): void;
}

const ARRIVAL_MS = 1000;
const ONLY_STATUS: Address[] = [];
const ControllerContext = createContext<Controller | undefined>(undefined);
/** Apart from the rest, which most of the workbench shows, as it changes each second. */
const ClockContext = createContext<Reading['clock']>(null);

export function ControllerProvider({ children }: { children: ReactNode }): ReactNode {
  const { project, store } = useSession();
  const projectId = project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  const { reading, isStale } = useReading(ONLY_STATUS);
  const buildId = reading?.buildId ?? null;
  const { data: watchable } = useQuery(
    api.builds.watchable.queryOptions(
      deviceId && buildId ? { projectId, deviceId, buildId } : skipToken,
    ),
  );

  // Whoever comes to a device that is already being simulated wants to see it, after a reload too.
  const onFirstReading = useEffectEvent(() => {
    if (!buildId || store.getState().isOnline) return;
    store.setState({ isOnline: true, isArriving: true });
    setTimeout(() => store.setState({ isArriving: false }), ARRIVAL_MS);
  });
  const hasReading = reading !== undefined;
  useEffect(() => void (hasReading && onFirstReading()), [hasReading, deviceId]);

  const current = isStale ? undefined : reading;
  const { status = 'unreachable', haltReason = null, clock = null } = current ?? {};
  const runningId = current?.buildId ?? null;
  const controller = useMemo(
    (): Controller => ({
      status,
      buildId: runningId,
      haltReason,
      hasProgram: Boolean(runningId),
      watchable,
      act(action) {
        if (deviceId) void attempt(() => client.online.act.mutate({ projectId, deviceId, action }));
      },
    }),
    [status, runningId, haltReason, watchable, projectId, deviceId],
  );
  return (
    <ControllerContext value={controller}>
      <ClockContext value={clock}>{children}</ClockContext>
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
