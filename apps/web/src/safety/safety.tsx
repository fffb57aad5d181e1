import type { SafetyState } from '@pcd/api/router';
import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import { client } from '../api/api';
import { staySubscribed } from '../api/stay-subscribed';
import { useSession, useWorkbench } from '../workbench/session';

const SafetyContext = createContext<SafetyState | undefined>(undefined);

/** Follows who controls the active device, and what is overridden on it. */
export function SafetyProvider({ children }: { children: ReactNode }): ReactNode {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => (state.isEditorShown ? state.deviceId : undefined));
  const [latest, setLatest] = useState<{ deviceId: string; state: SafetyState }>();

  useEffect(() => {
    if (!deviceId) return;
    const onData = (state: SafetyState): void => setLatest({ deviceId, state });
    return staySubscribed((onError) =>
      client.safety.watch.subscribe({ projectId, deviceId }, { onData, onError }),
    );
  }, [projectId, deviceId]);

  const state = latest?.deviceId === deviceId ? latest?.state : undefined;
  return <SafetyContext value={state}>{children}</SafetyContext>;
}

/** Nothing until the server has told. */
export function useSafety(): SafetyState | undefined {
  return use(SafetyContext);
}
