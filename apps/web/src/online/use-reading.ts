import type { Reading } from '@pcd/link';
import type { Address } from '@pcd/model';
import { useEffect, useState } from 'react';
import { client } from '../api/api';
import { useSession, useWorkbench } from '../workbench/session';

const RETRY_AFTER_MS = 2000;

export interface LiveReading {
  /** The last that came from the active device's controller. */
  reading: Reading | undefined;
  isStale: boolean;
}

const NOTHING: LiveReading = { reading: undefined, isStale: true };

/** Watches the active device's controller. Keep `addresses` the same array while it is the same. */
export function useReading(addresses: Address[]): LiveReading {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  const [latest, setLatest] = useState({ ...NOTHING, deviceId });
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    if (!deviceId) return;
    let retry: ReturnType<typeof setTimeout> | undefined;
    const markStale = (): void => setLatest((before) => ({ ...before, isStale: true }));
    const watch = client.online.watch.subscribe(
      { projectId, deviceId, addresses },
      {
        onData(reading) {
          if (reading.status === 'unreachable') markStale();
          else setLatest({ deviceId, reading, isStale: false });
        },
        onConnectionStateChange: ({ state }) => state !== 'pending' && markStale(),
        onError() {
          markStale();
          retry = setTimeout(() => setAttempt(attempt + 1), RETRY_AFTER_MS);
        },
      },
    );
    return () => {
      clearTimeout(retry);
      watch.unsubscribe();
    };
  }, [projectId, deviceId, addresses, attempt]);

  return latest.deviceId === deviceId ? latest : NOTHING;
}
