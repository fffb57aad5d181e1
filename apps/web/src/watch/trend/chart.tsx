import { type ReactNode, useEffect, useEffectEvent, useRef, useSyncExternalStore } from 'react';
import {
  type ChartEvents,
  type ChartLook,
  chartOptions,
  LANE_FILL,
  laneFloor,
} from './chart-options';
import { aligned, type Series, type Span } from './series';
import { uPlot } from './uplot';

const DARK = '(prefers-color-scheme: dark)';

function onThemeChange(listener: () => void): () => void {
  const query = matchMedia(DARK);
  query.addEventListener('change', listener);
  return () => query.removeEventListener('change', listener);
}

interface Props extends ChartEvents {
  look: ChartLook;
  /** One for each line. */
  series: Series[];
  span: Span;
}

/** Fills whatever holds it. */
export function Chart({ look, series, span, onCursor, onZoom }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined);
  const isDark = useSyncExternalStore(onThemeChange, () => matchMedia(DARK).matches);
  const lookText = JSON.stringify(look);

  const tellCursor = useEffectEvent(onCursor);
  const tellZoom = useEffectEvent(onZoom);
  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const options = chartOptions(JSON.parse(lookText) as ChartLook, {
      onCursor: (time) => tellCursor(time),
      onZoom: (zoomed) => tellZoom(zoomed),
    });
    const made = new uPlot({ ...options, ...size() }, undefined, element);
    const sizes = new ResizeObserver(() => element.clientWidth > 0 && made.setSize(size()));
    sizes.observe(element);
    chart.current = made;
    return () => {
      sizes.disconnect();
      made.destroy();
    };
  }, [lookText, isDark]);

  const areLanes = look.lines[0]?.place === 'lane';
  useEffect(() => {
    const shown = chart.current;
    shown?.batch(() => {
      shown.setData(aligned(areLanes ? inLanes(series) : series, span), false);
      shown.setScale('x', { min: span.from, max: span.to });
    });
  }, [series, span, areLanes, lookText, isDark]);

  return (
    <div
      ref={host}
      className="absolute inset-0 overflow-hidden [&_.u-cursor-x]:border-muted! [&_.u-select]:bg-accent/15!"
    />
  );
}

function inLanes(bits: Series[]): Series[] {
  return bits.map(({ times, values }, index) => ({
    times,
    values: values.map((bit) =>
      bit === null ? null : laneFloor(index, bits.length) + bit * LANE_FILL,
    ),
  }));
}
