import type { RunningPage } from '@pcd/diagram';
import type { Reading } from '@pcd/link';
import { createStore, type StoreApi, useStore } from 'zustand';
import type { BuildKey } from '../../canvas/online/running-build';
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
}

interface LiveState {
  live: Live | undefined;
  /** The connector whose value is being typed. */
  editedId: string | undefined;
}

const stores = new WeakMap<Diagram, StoreApi<LiveState>>();

/** Apart from the diagram's own store, whose panels need not hear of ten readings a second. */
export function liveStore(diagram: Diagram): StoreApi<LiveState> {
  const store =
    stores.get(diagram) ?? createStore<LiveState>(() => ({ live: undefined, editedId: undefined }));
  stores.set(diagram, store);
  return store;
}

export function liveOf(diagram: Diagram): Live | undefined {
  const { live } = liveStore(diagram).getState();
  return live?.pageId === diagram.state.page?.id ? live : undefined;
}

export function useLive<T>(diagram: Diagram, select: (state: LiveState) => T): T {
  return useStore(liveStore(diagram), select);
}
