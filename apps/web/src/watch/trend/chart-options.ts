import type { Span } from './series';
import { uPlot } from './uplot';

export const LANE_HEIGHT = 26;
export const TIME_AXIS_HEIGHT = 26;
/** The share of its lane that a bit at 1 fills. */
export const LANE_FILL = 0.7;
const AXIS_WIDTH = 56;
const FONT = '"Inter Variable", system-ui, sans-serif';

export interface Line {
  name: string;
  /** The name of a design token. */
  colour: string;
  place: 'left' | 'right' | 'lane';
  unit: string;
}

export interface ChartLook {
  /** Either all in lanes, or none. */
  lines: Line[];
  hasTimeAxis: boolean;
  /** Charts above each other keep the same margins. */
  hasRightAxis: boolean;
  /** Those with one key share their cursor. */
  cursorKey: string;
}

export interface ChartEvents {
  onCursor(time: number | undefined): void;
  onZoom(span: Span): void;
}

export function chartOptions(
  look: ChartLook,
  events: ChartEvents,
): Omit<uPlot.Options, 'width' | 'height'> {
  const { lines, hasTimeAxis, hasRightAxis, cursorKey } = look;
  const style = getComputedStyle(document.documentElement);
  const ink = (token: string): string => style.getPropertyValue(token).trim();
  const areLanes = lines[0]?.place === 'lane';
  const grid = { stroke: ink('--color-line'), width: 1 };
  const axis = { stroke: ink('--color-muted'), font: `11px ${FONT}`, ticks: { show: false }, grid };
  const valueAxis = (scale: 'left' | 'right'): uPlot.Axis[] => {
    const units = new Set(lines.filter(({ place }) => place === scale).map(({ unit }) => unit));
    const [unit] = units.size === 1 ? units : [];
    const hasGrid = scale === 'left' || lines.every(({ place }) => place === 'right');
    const own: uPlot.Axis = {
      ...axis,
      scale,
      side: scale === 'left' ? 3 : 1,
      size: AXIS_WIDTH,
      space: 20,
      grid: { ...grid, show: hasGrid },
      values: (_, ticks) => ticks.map((tick) => `${tickText(tick)} ${unit ?? ''}`.trim()),
    };
    return units.size > 0 ? [own] : [];
  };
  const margin =
    (side: number, width: number): uPlot.PaddingSide =>
    (_, __, sidesWithAxes) =>
      sidesWithAxes[side] ? 0 : width;

  return {
    ms: 1,
    legend: { show: false },
    padding: [
      areLanes ? 0 : 10,
      margin(1, hasRightAxis ? AXIS_WIDTH : 16),
      hasTimeAxis ? 0 : 8,
      margin(3, AXIS_WIDTH),
    ],
    scales: {
      x: { time: true },
      // The margins differ, so that two values that stand still do not hide each other.
      left: { range: withMargins(0.06, 0.14) },
      right: { range: withMargins(0.14, 0.06) },
      lane: { range: [0, lines.length] },
    },
    axes: [
      {
        ...axis,
        size: hasTimeAxis ? TIME_AXIS_HEIGHT : 0,
        space: 90,
        values: (_, ticks, __, ___, step) =>
          ticks.map((tick) => (hasTimeAxis ? timeText(tick, step) : '')),
      },
      ...valueAxis('left'),
      ...valueAxis('right'),
      ...(areLanes ? [{ scale: 'lane', show: false }] : []),
    ],
    series: [
      {},
      ...lines.map(({ colour, place }, index) => ({
        scale: place,
        stroke: ink(colour),
        width: areLanes ? 1 : 1.5,
        points: { show: false },
        paths: uPlot.paths.stepped?.({ align: 1 }),
        ...(areLanes && { fill: `${ink(colour)}33`, fillTo: laneFloor(index, lines.length) }),
      })),
    ],
    cursor: {
      y: false,
      points: { show: false },
      drag: { x: true, y: false, setScale: false },
      bind: { dblclick: () => null },
      sync: { key: cursorKey, scales: ['x', null] },
    },
    hooks: {
      setCursor: [
        (chart) => {
          const { left = -1 } = chart.cursor;
          events.onCursor(left < 0 ? undefined : chart.posToVal(left, 'x'));
        },
      ],
      setSelect: [
        (chart) => {
          const { left, width } = chart.select;
          chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          if (width < 5) return;
          events.onZoom({ from: chart.posToVal(left, 'x'), to: chart.posToVal(left + width, 'x') });
        },
      ],
      draw: areLanes ? [(chart) => nameLanes(chart, lines, ink('--color-ink'))] : [],
    },
  };
}

function withMargins(below: number, above: number): uPlot.Range.Function {
  return (_, lowest: number | null, highest: number | null) => {
    if (lowest === null || highest === null) return [null, null];
    const room = highest - lowest || 5 * Math.max(Math.abs(lowest) / 2, 1);
    return [lowest - below * room, highest + above * room];
  };
}

/** The first lane is the top one. */
export function laneFloor(index: number, lanes: number): number {
  return lanes - 1 - index + (1 - LANE_FILL) / 2;
}

function nameLanes(chart: uPlot, lines: Line[], colour: string): void {
  const { ctx: context, bbox } = chart;
  context.save();
  context.font = `${11 * uPlot.pxRatio}px ${FONT}`;
  context.fillStyle = colour;
  context.textAlign = 'left';
  context.textBaseline = 'middle';
  for (const [index, { name }] of lines.entries()) {
    const middle = chart.valToPos(lines.length - index - 0.5, 'lane', true);
    context.fillText(name, bbox.left + 6 * uPlot.pxRatio, middle);
  }
  context.restore();
}

function tickText(tick: number): string {
  const isLong = Math.abs(tick) >= 1e6 || (tick !== 0 && Math.abs(tick) < 1e-4);
  return isLong
    ? Number(tick.toPrecision(4)).toExponential().replace('+', '')
    : String(Number(tick.toPrecision(7)));
}

function timeText(time: number, step: number): string {
  const date = new Date(time);
  if (date.getHours() === 0 && date.getMinutes() === 0 && step >= 60_000)
    return date.toLocaleDateString(undefined, { day: 'numeric', month: 'short' });
  const clock = date.toTimeString().slice(0, step < 60_000 ? 8 : 5);
  return step < 1000 ? `${clock}.${String(date.getMilliseconds()).padStart(3, '0')}` : clock;
}
