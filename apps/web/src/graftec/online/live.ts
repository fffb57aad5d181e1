import type { LiveChart } from '@pcd/diagram/graftec';
import { useStore } from 'zustand';
import { liveStores } from '../../canvas/online/live-stores';
import type { BuildKey } from '../../canvas/online/running-build';
import type { Station, Stop } from '../../canvas/online/stepping';
import type { ChartView } from '../chart-view';

/** The shown chart, as it is in the controller. */
export interface Live extends LiveChart {
  build: BuildKey;
  /** Set while the program stands in this chart. */
  station: Stop | undefined;
  /** Nothing if the controller can have none. */
  breakpoints: Station[] | undefined;
}

export const liveStore = liveStores<{ live: Live | undefined }>({ live: undefined });

export function liveOf(view: ChartView): Live | undefined {
  const { live } = liveStore(view).getState();
  return live?.built.chart.id === view.state.chart?.id ? live : undefined;
}

export function useLive(view: ChartView): Live | undefined {
  return useStore(liveStore(view), () => liveOf(view));
}
