import { isAddress, type RunningPage, type Signal } from '@pcd/diagram';
import type { Action, Reading } from '@pcd/link';
import { formatAddress } from '@pcd/model';
import { createStore, type StoreApi, useStore } from 'zustand';
import { client } from '../../api/api';
import type { Diagram } from '../diagram';

export interface BuildKey {
  projectId: string;
  deviceId: string;
  buildId: string;
}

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

export function valueOf(
  { values }: Pick<Live, 'values'>,
  signal: Signal | undefined,
): number | undefined {
  return isAddress(signal) ? values[formatAddress(signal)] : signal;
}

/** Addresses and program lines hold for one build, so this is refused if another runs by then. */
export function actOn({ buildId, ...device }: BuildKey, action: Action): Promise<void> {
  return client.online.act.mutate({ ...device, action, forBuild: buildId });
}
