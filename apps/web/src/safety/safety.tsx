import type { SafetyState } from '@pcd/api/router';
import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import { client } from '../api/api';
import { useSession, useWorkbench } from '../workbench/session';

const RETRY_AFTER_MS = 2000;

const SafetyContext = createContext<SafetyState | undefined>(undefined);

/** Follows who controls the active device, and what is overridden on it. */
export function SafetyProvider({ children }: { children: ReactNode }): ReactNode {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => (state.isEditorShown ? state.deviceId : undefined));
  const [latest, setLatest] = useState<{ deviceId: string; state: SafetyState }>();
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    if (!deviceId) return;
    let retry: ReturnType<typeof setTimeout> | undefined;
    const watch = client.safety.watch.subscribe(
      { projectId, deviceId },
      {
        onData: (state) => setLatest({ deviceId, state }),
        onError: () => void (retry = setTimeout(() => setAttempt(attempt + 1), RETRY_AFTER_MS)),
      },
    );
    return () => {
      clearTimeout(retry);
      watch.unsubscribe();
    };
  }, [projectId, deviceId, attempt]);

  const state = latest?.deviceId === deviceId ? latest?.state : undefined;
  return <SafetyContext value={state}>{children}</SafetyContext>;
}

/** Nothing until the server has told. */
export function useSafety(): SafetyState | undefined {
  return use(SafetyContext);
}
