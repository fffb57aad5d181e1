import type { RunningPage } from '@pcd/diagram';
import type { Reading } from '@pcd/link';
import { useStore } from 'zustand';
import { liveStores } from '../../canvas/online/live-stores';
import type { BuildKey } from '../../canvas/online/running-build';
import type { Station } from '../../canvas/online/stepping';
import type { Diagram } from '../diagram';

/** The shown page, as it is in the controller. */
export interface Live {
  build: BuildKey;
  pageId: string;
  running: RunningPage;
  values: Reading['values'];
  isStale: boolean;
  /** The FBox on this page at which the program stands. */
  stop: { itemId: string; label: string } | undefined;
  /** Nothing if the controller can have none. */
  breakpoints: Station[] | undefined;
}

interface LiveState {
  live: Live | undefined;
  /** The connector whose value is being typed. */
  editedId: string | undefined;
}

export const liveStore = liveStores<LiveState>({ live: undefined, editedId: undefined });

export function liveOf(diagram: Diagram): Live | undefined {
  const { live } = liveStore(diagram).getState();
  return live?.pageId === diagram.state.page?.id ? live : undefined;
}

export function useLive<T>(diagram: Diagram, select: (state: LiveState) => T): T {
  return useStore(liveStore(diagram), select);
}
