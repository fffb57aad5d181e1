import { useEffect, useState } from 'react';
import { followReadings, type LiveReading, NO_READING } from './use-reading';

/** Follows a device's status while there is a `routeKey`. What came by another route is forgotten. */
export function useStatus(
  projectId: string,
  deviceId: string | undefined,
  routeKey: string | undefined,
): LiveReading {
  const [latest, setLatest] = useState({ ...NO_READING, deviceId });
  useEffect(() => {
    if (!deviceId || !routeKey) return;
    const stop = followReadings(
      { projectId, deviceId, addresses: [] },
      {
        onReading: (reading) => setLatest({ deviceId, reading, isStale: false }),
        onStale: () => setLatest((before) => ({ ...before, isStale: true })),
      },
    );
    return () => {
      stop();
      setLatest({ ...NO_READING, deviceId });
    };
  }, [projectId, deviceId, routeKey]);
  return latest.deviceId === deviceId ? latest : NO_READING;
}
