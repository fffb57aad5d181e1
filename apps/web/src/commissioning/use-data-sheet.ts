import type { DataRow } from '@pcd/compiler/data';
import { create } from 'zustand';
import type { Commanding } from './use-commanding';

export interface DataSheet {
  /** The ranges to read. */
  typed: string;
  rows: DataRow[];
  /** What the controller had at the last look, by address. */
  found: Map<string, number> | undefined;
  onlyDifferences: boolean;
}

const EMPTY: DataSheet = { typed: '', rows: [], found: undefined, onlyDifferences: false };

const useSheets = create<Record<string, DataSheet>>(() => ({}));

/** A device's sheet outlives its view, so that a look at another tab loses no edit. */
export function useDataSheet({
  projectId,
  deviceId,
}: Commanding['device']): [DataSheet, (change: Partial<DataSheet>) => void] {
  const key = `${projectId}/${deviceId}`;
  return [
    useSheets((sheets) => sheets[key] ?? EMPTY),
    (change) =>
      useSheets.setState((sheets) => ({ [key]: { ...(sheets[key] ?? EMPTY), ...change } })),
  ];
}
