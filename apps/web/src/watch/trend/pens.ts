import { quantityOf } from '@pcd/model';
import { formatIn, numberOf } from '../value-text';
import { deviceStateOf, type Row, type WatchState, wordIn } from '../watch-view';
import { NO_SERIES, type Series } from './series';

export const MAX_PENS = 16;
const COLOURS = 8;
/** An hour of a value that changes with every poll. */
const MAX_POINTS = 36_000;

/** The rows that the trend draws. */
export function pensOf(rows: Row[]): Row[] {
  return rows.filter(({ trend }) => trend).slice(0, MAX_PENS);
}

/** The name of the design token. */
export function colourOfPen(index: number): string {
  return `--color-pen-${index % COLOURS}`;
}

/** A row that is turned to another value, or another format, starts afresh. */
export function keyOfPen({ id, source, target, format }: Row): string {
  return [id, source, target, format].join('/');
}

/** Keeps what the pens have shown since the window was opened, or their device was led elsewhere. */
export class Recorder {
  private recorded = new Map<string, Series & { routeKey: string | undefined }>();

  record(state: WatchState, time: number): void {
    const recorded: typeof this.recorded = new Map();
    for (const row of pensOf(state.rows)) {
      const routeKey = deviceStateOf(state, row).route?.key;
      const known = this.recorded.get(keyOfPen(row));
      const series =
        known && known.routeKey === routeKey ? known : { routeKey, times: [], values: [] };
      append(series, time, numberNow(state, row));
      recorded.set(keyOfPen(row), series);
    }
    this.recorded = recorded;
  }

  seriesOf(row: Row): Series {
    return this.recorded.get(keyOfPen(row)) ?? NO_SERIES;
  }
}

function numberNow(state: WatchState, row: Row): number | null {
  const device = deviceStateOf(state, row);
  const value = device.symbols.find(row.target);
  const word = wordIn(device, value);
  if (!value || word === undefined || device.isStale) return null;
  const number = numberOf(word, quantityOf(value, formatIn(value, row.format)));
  return Number.isFinite(number) ? number : null;
}

function append({ times, values }: Series, time: number, value: number | null): void {
  if (value === (values.at(-1) ?? null)) return;
  times.push(Math.max(time, (times.at(-1) ?? 0) + 1));
  values.push(value);
  if (times.length < 1.1 * MAX_POINTS) return;
  for (const list of [times, values]) list.splice(0, list.length - MAX_POINTS);
}
