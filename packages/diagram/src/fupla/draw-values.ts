import { LAMP } from '@pcd/compiler/fupla';
import { endOf, type Wire } from '@pcd/model/fupla';
import type { Figure, Ink, Piece } from '../figures';
import { boundsOf, grown, plus, textWidth } from '../geometry';
import { type Box, FONT_SIZES, type Pin } from './boxes';
import { tag } from './draw-marks';
import { FINE, inkOf, lampFigure, modeFigures } from './draw-page';
import type { Layout, Route } from './layout';
import type { RunningPage, Signal } from './running-page';
import { type ValuePlace, ValuePlaces } from './value-places';

const HEAVY = 3.5;
/** While something is dragged, a part is drawn both as it lies and as it is previewed. */
const PIECES_PER_PART = 4;

export interface LiveValues {
  running: RunningPage;
  /** Nothing until it has been read. */
  read(signal: Signal): number | undefined;
  floatText(word: number): string;
  isStale: boolean;
}

type Part = Route | Pin | Box;
const drawn = { line: newMemory(), number: newMemory() };

/** Gives the same piece for as long as a part's look, which the key spells out, is the same. */
function newMemory(): (part: Part, key: string, draw: () => Piece) => Piece {
  const byPart = new WeakMap<Part, Map<string, Piece>>();
  return (part, key, draw) => {
    const pieces = byPart.get(part) ?? new Map<string, Piece>();
    const known = pieces.get(key);
    if (known) return known;
    if (pieces.size >= PIECES_PER_PART) pieces.clear();
    const piece = draw();
    byPart.set(part, pieces.set(key, piece));
    return piece;
  };
}

/** What lies over a page online: heavy lines, wires that are not live, lamps and numbers. */
export function drawValues(layout: Layout, live: LiveValues): Piece[] {
  const { running, read, isStale } = live;
  const nets = new Map<Pin, Route[]>();
  for (const route of layout.routes.values()) {
    if (!nets.get(route.source)?.push(route)) nets.set(route.source, [route]);
  }
  const lines: Piece[] = [];
  const numbers: Piece[] = [];
  let places: ValuePlaces | undefined;

  for (const pin of layout.pins.values()) {
    if (pin.side === 'input') continue;
    const signal = running.signalOf(layout, pin.end);
    const wired = nets.get(pin) ?? [];
    const routes = signal === undefined ? [] : wired.filter(({ wire }) => running.has(wire));
    for (const route of wired) {
      if (!routes.includes(route)) lines.push(drawn.line(route, 'dead', () => deadWire(route)));
    }
    const value = signal === undefined ? undefined : read(signal);
    if (value === undefined || (routes.length === 0 && (wired.length > 0 || !pin.member))) continue;

    const type = routes[0]?.type ?? pin.types[0];
    const ink = isStale ? 'muted' : inkOf(type);
    if (type === 'bit' && value !== 0) {
      for (const route of routes) lines.push(drawn.line(route, ink, () => heavyWire(route, ink)));
      if (routes.length === 0) lines.push(drawn.line(pin, ink, () => heavyStub(pin, ink)));
    }

    const show = (on: Route[], probe: Wire['probe']): void => {
      const text =
        type === 'float' && (probe ?? 'decimal') === 'decimal'
          ? live.floatText(value).replace('-', '−')
          : numberText(value, probe);
      const width = Math.max(1.5, textWidth(text, FONT_SIZES.label) + 1);
      const place = (places ??= new ValuePlaces(layout)).take(pin, on, width);
      if (!place) return;
      const key = `${text} ${ink} ${place.centre.x} ${place.centre.y}`;
      numbers.push(drawn.number(on[0] ?? pin, key, () => number(place, text, ink)));
    };
    const probed = routes.filter(({ wire }) => wire.probe);
    for (const route of probed) show([route], route.wire.probe);
    // A constant already stands in its connector.
    if (probed.length === 0 && type !== 'bit' && typeof signal !== 'number')
      show(routes, undefined);
  }
  return [...lines, ...drawLamps(layout, live), ...numbers];
}

/** Hexadecimal and binary as IL writes them. */
export function numberText(word: number, probe: Wire['probe']): string {
  if (probe === 'binary') return `${(word >>> 0).toString(2)}Q`;
  if (probe !== 'hex') return String(word).replace('-', '−');
  return `${(word >>> 0).toString(16).toUpperCase()}H`.replace(/^[A-F]/, '0$&');
}

function drawLamps(layout: Layout, { running, read, isStale }: LiveValues): Piece[] {
  return [...layout.boxes.values()].flatMap((box) => {
    const signal = box.shape?.type.lamp && running.signalOf(layout, endOf(box.item.id, LAMP));
    const value = signal && !isStale ? read(signal) : undefined;
    return value === undefined ? [] : drawn.line(box, String(value), () => lamp(box, value !== 0));
  });
}

/** A fault differs in shape too, for those who cannot tell red from green. */
function lamp({ rect }: Box, isFault: boolean): Piece {
  const dot = lampFigure(rect, isFault ? 'danger' : 'good');
  if (!isFault || dot.kind !== 'dot') return { bounds: rect, figures: [dot] };
  const sign: Figure = {
    ...{ kind: 'text', at: dot.at, text: '!', fill: 'surface' },
    ...{ size: FONT_SIZES.small, align: 'center', style: 'bold' },
  };
  return { bounds: rect, figures: [{ ...dot, radius: 6 }, sign] };
}

function overWire({ points, source, sink }: Route, figures: Figure[]): Piece {
  return {
    bounds: grown(boundsOf(points), 0.5),
    figures: [...figures, ...modeFigures(source), ...modeFigures(sink)],
  };
}

function heavyWire(route: Route, ink: Ink): Piece {
  const { points, fork } = route;
  const figures: Figure[] = [{ kind: 'line', points, stroke: ink, weight: HEAVY }];
  if (fork) figures.push({ kind: 'dot', at: fork, radius: 4.5, fill: ink });
  return overWire(route, figures);
}

/** It must not pass for a bit at 0. */
function deadWire(route: Route): Piece {
  const { points } = route;
  return overWire(route, [
    { kind: 'line', points, stroke: 'surface', weight: 2 * FINE },
    { kind: 'line', points, stroke: 'muted', dashed: true },
  ]);
}

function heavyStub(pin: Pin, ink: Ink): Piece {
  const points = [pin.at, plus(pin.at, { x: 1, y: 0 })];
  return {
    bounds: grown(boundsOf(points), 0.5),
    figures: [{ kind: 'line', points, stroke: ink, weight: HEAVY }, ...modeFigures(pin)],
  };
}

function number({ centre, from }: ValuePlace, text: string, ink: Ink): Piece {
  const capsule = tag(centre, text, {
    fill: ink === 'muted' ? 'hover' : 'surface',
    stroke: ink,
    ink,
  });
  if (!from) return capsule;
  const leader: Figure = {
    kind: 'line',
    points: [from, centre],
    stroke: ink,
    weight: 0.75,
    dashed: true,
  };
  return { bounds: boundsOf([capsule.bounds, from]), figures: [leader, ...capsule.figures] };
}

/** Marks the FBox before or in which the program stands. */
export function drawStop({ rect }: Box, label: string): Piece {
  const around = grown(rect, 0.7);
  const at = { x: rect.x + rect.width / 2, y: around.y + around.height + 0.7 };
  const sign = tag(at, label, { fill: 'warning', stroke: 'warning', ink: 'surface' });
  return {
    bounds: boundsOf([around, sign.bounds]),
    figures: [
      { kind: 'box', rect: around, radius: 9, stroke: 'warning', weight: 2.5 },
      ...sign.figures,
    ],
  };
}
