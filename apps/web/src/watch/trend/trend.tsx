import { isBitMedium, quantityOf } from '@pcd/model';
import { type ReactNode, useEffect, useEffectEvent, useId, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { explain } from '../../api/api';
import { useWorkbench } from '../../workbench/session';
import { useLogs } from '../logs/logs';
import { StretchTools } from '../logs/stretch-tools';
import { useHistory } from '../logs/use-history';
import { checkedSymbols } from '../source-symbols';
import { formatIn } from '../value-text';
import { deviceStateOf, type Row, useIsShown, useWatch, type WatchView } from '../watch-view';
import { Chart } from './chart';
import { LANE_HEIGHT, type Line, TIME_AXIS_HEIGHT } from './chart-options';
import { colourOfPen, keyOfPen, pensOf, type Recorder } from './pens';
import { NO_SERIES, overlaid, type Series, thinned, valueAt } from './series';
import { SpanTools } from './span-tools';
import { useTimeSpan } from './use-time-span';

/** About one for each pixel across. */
const SLOTS = 800;

export function Trend({ view, recorder }: { view: WatchView; recorder: Recorder }): ReactNode {
  const rows = useWatch(view, (state) => state.rows);
  const pens = useMemo(() => pensOf(rows), [rows]);
  const time = useTimeSpan(useIsShown(view));
  const { span } = time;
  const [cursor, setCursor] = useState<number>();
  const cursorKey = useId();

  const wantedSpan = useWatch(view, (state) => state.wantedSpan);
  const show = useEffectEvent(time.show);
  useEffect(() => {
    if (!wantedSpan) return;
    show(wantedSpan);
    view.store.setState({ wantedSpan: undefined });
  }, [view, wantedSpan]);

  const logs = useLogs(view);
  const { history, error } = useHistory(view, pens, logs, span);
  const lines = useLines(view, pens);
  const series = useMemo(
    () =>
      pens.map((pen) =>
        overlaid(
          thinned(recorder.seriesOf(pen), span, SLOTS),
          history.get(keyOfPen(pen)) ?? NO_SERIES,
        ),
      ),
    [pens, recorder, history, span],
  );
  const laneKey = lines.map(({ place }) => Number(place === 'lane')).join('');
  const [curves, bits] = useMemo(
    () => ['0', '1'].map((kind) => series.filter((_, index) => laneKey[index] === kind)),
    [series, laneKey],
  ) as [Series[], Series[]];
  const shared = { cursorKey, hasRightAxis: lines.some(({ place }) => place === 'right') };
  const events = { span, onCursor: setCursor, onZoom: time.show };

  return (
    <section aria-label="Trend" tabIndex={0} className="flex h-full flex-col overflow-y-auto">
      <div className="flex shrink-0 flex-wrap items-center gap-1.5 px-3 pt-1.5">
        <SpanTools time={time} />
        {Boolean(error) && (
          <p className="text-warning">The log cannot be shown. {explain(error)}</p>
        )}
        <StretchTools view={view} logs={logs} span={span} />
      </div>
      <Legend lines={lines} series={series} time={cursor ?? span.to} />
      {curves.length > 0 && (
        <div className="relative min-h-12 grow">
          <Chart
            look={{
              ...shared,
              lines: lines.filter(({ place }) => place !== 'lane'),
              hasTimeAxis: bits.length === 0,
            }}
            series={curves}
            {...events}
          />
        </div>
      )}
      {bits.length > 0 && (
        <div
          className="relative shrink-0"
          style={{ height: bits.length * LANE_HEIGHT + TIME_AXIS_HEIGHT }}
        >
          <Chart
            look={{
              ...shared,
              lines: lines.filter(({ place }) => place === 'lane'),
              hasTimeAxis: true,
            }}
            series={bits}
            {...events}
          />
        </div>
      )}
    </section>
  );
}

function useLines(view: WatchView, pens: Row[]): Line[] {
  const running = useWatch(
    view,
    useShallow((state) => pens.map((pen) => deviceStateOf(state, pen).symbols)),
  );
  const declared = useWorkbench(
    useShallow((state) => pens.map(({ source }) => checkedSymbols(state, source))),
  );
  const devices = useWorkbench(({ tree }) => tree?.devices);
  const isOneDevice = pens.every(({ source }) => source === pens[0]?.source);
  return pens.map(({ source, target, format, trend = 'left' }, index) => {
    const value = running[index]?.find(target) ?? declared[index]?.find(target);
    const device = devices?.find(({ id }) => id === source);
    return {
      name: isOneDevice || !device ? target : `${device.name} / ${target}`,
      colour: colourOfPen(index),
      place: value && isBitMedium(value.address.medium) ? 'lane' : trend,
      unit: value ? quantityOf(value, formatIn(value, format)).unit : '',
    };
  });
}

/** The values under the cursor, or else those at the end of the span. */
function Legend({
  lines,
  series,
  time,
}: {
  lines: Line[];
  series: Series[];
  time: number;
}): ReactNode {
  return (
    <ul
      aria-label="Values at the cursor"
      className="flex shrink-0 flex-wrap gap-x-4 px-3 pt-1.5 text-xs tabular-nums"
    >
      <li className="text-muted">
        {new Date(time).toLocaleString(undefined, {
          dateStyle: 'medium',
          timeStyle: 'medium',
          hourCycle: 'h23',
        })}
      </li>
      {lines.map(({ name, colour, unit, place }, index) => {
        const value = valueAt(series[index] ?? NO_SERIES, time);
        return (
          <li key={index} className="flex items-center gap-1.5">
            <span className="h-1 w-3 rounded-full" style={{ background: `var(${colour})` }} />
            {name}{' '}
            <b className={`font-semibold ${place === 'lane' ? 'w-2' : 'min-w-12'}`}>
              {value === null ? '–' : `${roundedFor(value)} ${unit}`.trim()}
            </b>
          </li>
        );
      })}
    </ul>
  );
}

/** A float has seven digits, and a whole number keeps all of its own. */
function roundedFor(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(7));
}
