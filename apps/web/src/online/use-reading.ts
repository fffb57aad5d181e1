import type { Reading } from '@pcd/link';
import type { Address } from '@pcd/model';
import { useEffect, useState } from 'react';
import { client, explain, refusalCode } from '../api/api';
import { staySubscribed } from '../api/stay-subscribed';
import { useSession, useWorkbench } from '../workbench/session';

export interface LiveReading {
  /** The last that came from the controller. */
  reading: Reading | undefined;
  isStale: boolean;
}

export const NO_READING: LiveReading = { reading: undefined, isStale: true };

interface Follower {
  onReading(reading: Reading): void;
  /** With the reason, if the server refuses. */
  onStale(refusal?: string): void;
}

/** Watches a device's controller, through any loss of the line, until the result is called. */
export function followReadings(
  input: { projectId: string; deviceId: string; addresses: Address[] },
  { onReading, onStale }: Follower,
): () => void {
  return staySubscribed((retry) =>
    client.online.watch.subscribe(input, {
      onData: (reading) => (reading.status === 'unreachable' ? onStale() : onReading(reading)),
      onConnectionStateChange: ({ state }) => state !== 'pending' && onStale(),
      onError(error) {
        onStale(refusalCode(error) && explain(error));
        retry();
      },
    }),
  );
}

/** Watches the active device's controller. Keep `addresses` the same array while it is the same. */
export function useReading(addresses: Address[]): LiveReading {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  const [latest, setLatest] = useState({ ...NO_READING, deviceId });

  useEffect(() => {
    if (!deviceId) return;
    return followReadings(
      { projectId, deviceId, addresses },
      {
        onReading: (reading) => setLatest({ deviceId, reading, isStale: false }),
        onStale: () => setLatest((before) => ({ ...before, isStale: true })),
      },
    );
  }, [projectId, deviceId, addresses]);

  return latest.deviceId === deviceId ? latest : NO_READING;
}
