import type { Reading } from '@pcd/link';
import { type Address, formatAddress, parseAddress } from '@pcd/model';
import { useEffect, useMemo, useState } from 'react';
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

/** Watches the active device's controller. */
export function useReading(addresses: Address[]): LiveReading {
  const projectId = useSession().project.id;
  const deviceId = useWorkbench((state) => state.deviceId);
  const [latest, setLatest] = useState({ ...NO_READING, deviceId });

  // By value: each new subscription brings a reading, and with that another render.
  const names = useMemo(() => [...new Set(addresses.map(formatAddress))].join(), [addresses]);

  useEffect(() => {
    if (!deviceId) return;
    const addresses = names.split(',').flatMap((name) => parseAddress(name) ?? []);
    return followReadings(
      { projectId, deviceId, addresses },
      {
        onReading: (reading) => setLatest({ deviceId, reading, isStale: false }),
        onStale: () => setLatest((before) => ({ ...before, isStale: true })),
      },
    );
  }, [projectId, deviceId, names]);

  return latest.deviceId === deviceId ? latest : NO_READING;
}
