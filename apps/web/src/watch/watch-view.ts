import { formatAddress, type WatchableValue, type WatchRow } from '@pcd/model';
import { readWatchRows } from '@pcd/model/documents';
import { createStore, useStore } from 'zustand';
import { explain } from '../api/api';
import { type Session, useWorkbench } from '../workbench/session';
import { type DeviceState, LiveDevice, UNREAD } from './live-device';
import type { Span } from './trend/series';
import { WatchFile } from './watch-file';

export interface Row extends WatchRow {
  /** The device that it is read from. */
  source: string | undefined;
}

export interface WatchState {
  rows: Row[];
  damage: string | undefined;
  devices: Record<string, DeviceState>;
  selected: ReadonlySet<string>;
  /** What has the window's room, once a row is in the trend. */
  layout: 'values' | 'both' | 'trend';
  /** What the trend is to show next. */
  wantedSpan: Span | undefined;
}

/** One watch window on the screen: its rows, and what their controllers say. */
export class WatchView {
  readonly file: WatchFile;
  readonly store = createStore<WatchState>(() => ({
    rows: [],
    damage: undefined,
    devices: {},
    selected: new Set(),
    layout: 'both',
    wantedSpan: undefined,
  }));
  private readonly live = new Map<string, LiveDevice>();
  private lastPicked = 0;

  constructor(
    readonly session: Session,
    fileId: string,
  ) {
    this.file = new WatchFile(session, fileId);
    this.readRows();
  }

  get state(): WatchState {
    return this.store.getState();
  }

  /** Follows the file and the controllers until the result is called. */
  connect(): () => void {
    const update = (): void => {
      this.readRows();
      this.followDevices();
    };
    const leaveWorkbench = this.session.store.subscribe((now, before) => {
      if (now.tree !== before.tree) update();
      if (now.lastBuilds === before.lastBuilds && now.namings === before.namings) return;
      for (const device of this.live.values()) void device.lookUpSymbols();
    });
    const { document } = this.file;
    document.on('update', update);
    update();
    return () => {
      leaveWorkbench();
      document.off('update', update);
      for (const device of this.live.values()) device.stop();
      this.live.clear();
    };
  }

  /** Ticks a row or takes its tick off; with `asRange`, likewise all since the one picked before. */
  pick(index: number, asRange: boolean): void {
    const { rows, selected: before } = this.state;
    const from = asRange ? this.lastPicked : index;
    const isPicked = !before.has(rows[index]?.id ?? '');
    const selected = new Set(before);
    for (const { id } of rows.slice(Math.min(from, index), Math.max(from, index) + 1)) {
      if (isPicked) selected.add(id);
      else selected.delete(id);
    }
    this.lastPicked = index;
    this.store.setState({ selected });
  }

  showInTrend(wantedSpan: Span): void {
    const { layout } = this.state;
    this.store.setState({ wantedSpan, layout: layout === 'values' ? 'both' : layout });
  }

  private readRows(): void {
    try {
      const { file, state } = this;
      const rows = readWatchRows(file.document).map((row) => ({
        ...row,
        source: file.deviceOf(row),
      }));
      const selected = new Set(rows.map(({ id }) => id).filter((id) => state.selected.has(id)));
      this.store.setState({ rows, selected, damage: undefined });
    } catch (error) {
      this.store.setState({ rows: [], damage: explain(error) });
    }
  }

  private followDevices(): void {
    const wanted = rowsByDevice(this.state.rows);
    for (const [deviceId, device] of this.live) {
      if (wanted.has(deviceId)) continue;
      device.stop();
      this.live.delete(deviceId);
      this.show(deviceId, UNREAD);
    }
    for (const [deviceId, rows] of wanted) {
      const key = { projectId: this.session.project.id, deviceId };
      const device =
        this.live.get(deviceId) ?? new LiveDevice(key, (state) => this.show(deviceId, state));
      this.live.set(deviceId, device);
      device.follow(rows.map(({ target }) => target));
    }
  }

  private show(deviceId: string, state: DeviceState): void {
    this.store.setState(({ devices }) => ({ devices: { ...devices, [deviceId]: state } }));
  }
}

export function useWatch<T>(view: WatchView, select: (state: WatchState) => T): T {
  return useStore(view.store, select);
}

/** A window stays mounted behind another tab. */
export function useIsShown({ file }: WatchView): boolean {
  return useWorkbench(({ panes }) => panes.some(({ viewId }) => viewId === file.id));
}

export function rowsByDevice(rows: Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    if (row.source && !groups.get(row.source)?.push(row)) groups.set(row.source, [row]);
  }
  return groups;
}

export function deviceStateOf({ devices }: WatchState, { source }: Row): DeviceState {
  return devices[source ?? ''] ?? UNREAD;
}

export function wordIn(
  { reading }: DeviceState,
  value: WatchableValue | undefined,
): number | undefined {
  return value && reading?.values[formatAddress(value.address)];
}
