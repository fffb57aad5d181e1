import { create } from 'zustand';
import type { DeviceKey } from './route';

export interface Cable extends DeviceKey {
  target: string;
  disconnect(): void;
}

/** The one cable for which this tab is a gateway. */
export const useCable = create<{ cable?: Cable }>(() => ({}));
