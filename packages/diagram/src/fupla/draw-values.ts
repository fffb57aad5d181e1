import { LAMP } from '@pcd/compiler/fupla';
import { endOf, type Wire } from '@pcd/model/fupla';
import type { Figure, Ink, Piece } from '../figures';
import { boundsOf, grown, plus, type Rect, textWidth } from '../geometry';
import { type Box, FONT_SIZES, type Pin } from './boxes';
import { tag } from '../marks';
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

/** An output, its wires, and what is drawn on them. */
interface Net {
  pin: Pin;
  wired: Route[];
  signal: Signal | undefined;
  value: number | undefined;
  lines: Piece[];
  numbers: Piece[];
  /** The room that its numbers asked for, and where they got it. */
  slots: { width: number; place: ValuePlace | undefined }[];
}

type FindPlace = ValuePlaces['take'];

const netsDrawn = new WeakMap<Layout, { live: LiveValues; nets: Map<Pin, Net> }>();

/**
 * What lies over a page online: heavy lines, wires that are not live, lamps and numbers. Pass the
 * layout that was drawn `before` this reading or gesture: only the nets that differ are drawn again.
 */
export function drawValues(layout: Layout, live: LiveValues, before?: Layout): Piece[] {
  const last = before && netsDrawn.get(before);
  const isAlike = last?.live.running === live.running && last.live.isStale === live.isStale;
  const nets = new Map<Pin, Net>();
  const open: [Pin, Route[]][] = [];
  for (const [pin, routes] of routesByOutput(layout)) {
    const former = isAlike ? last.nets.get(pin) : undefined;
    const isKept = former && hasRoutes(former, routes);
    const net = isKept && (last?.live === live ? former : inItsPlace(layout, live, former));
    if (net) nets.set(pin, net);
    else open.push([pin, routes]);
  }

  const area = boundsOf(
    open.flatMap(([pin, routes]) => [pin.at, ...routes.flatMap(({ points }) => points)]),
  );
  // Only a number needs these, and most wires carry bits.
  let places: ValuePlaces | undefined;
  const findPlace: FindPlace = (pin, routes, width) => {
    places ??= new ValuePlaces(layout, area, roomOfNumbers([...nets.values()]));
    return places.take(pin, routes, width);
  };
  for (const [pin, routes] of open) nets.set(pin, drawNet(layout, live, findPlace, pin, routes));
  netsDrawn.set(layout, { live, nets });

  const pieces = drawLamps(layout, live);
  for (const { lines } of nets.values()) pieces.push(...lines);
  for (const { numbers } of nets.values()) pieces.push(...numbers);
  return pieces;
}

function hasRoutes({ wired }: Net, routes: Route[]): boolean {
  return wired.length === routes.length && wired.every((route, index) => route === routes[index]);
}

/** The net with its present value. Nothing if its numbers now need other room. */
function inItsPlace(layout: Layout, live: LiveValues, former: Net): Net | undefined {
  const { pin, wired, signal, value, slots } = former;
  if (signal === undefined || live.read(signal) === value) return former;
  const unused = [...slots];
  const net = drawNet(layout, live, () => unused.shift()?.place, pin, wired);
  const fits = net.slots.every(({ width }, index) => width === slots[index]?.width);
  return fits ? net : undefined;
}

function roomOfNumbers(nets: Net[]): Rect[] {
  return nets.flatMap(({ numbers }) => numbers.map(({ bounds }) => bounds));
}

function routesByOutput({ pins, routes }: Layout): Map<Pin, Route[]> {
  const byOutput = new Map<Pin, Route[]>();
  for (const pin of pins.values()) if (pin.side === 'output') byOutput.set(pin, []);
  for (const route of routes.values()) byOutput.get(route.source)?.push(route);
  return byOutput;
}

function drawNet(
  layout: Layout,
  live: LiveValues,
  findPlace: FindPlace,
  pin: Pin,
  wired: Route[],
): Net {
  const { running, read, isStale } = live;
  const signal = running.signalOf(layout, pin.end);
  const routes = signal === undefined ? [] : wired.filter(({ wire }) => running.has(wire));
  const lines = wired
    .filter((route) => !routes.includes(route))
    .map((route) => drawn.line(route, 'dead', () => deadWire(route)));
  const value = signal === undefined ? undefined : read(signal);
  const net: Net = { pin, wired, signal, value, lines, numbers: [], slots: [] };
  const isFreeOutput = wired.length === 0 && pin.member !== undefined;
  if (value === undefined || (routes.length === 0 && !isFreeOutput)) return net;

  const type = routes[0]?.type ?? pin.types[0];
  const ink = isStale ? 'muted' : inkOf(type);
  if (type === 'bit' && value !== 0) {
    for (const route of routes) lines.push(drawn.line(route, ink, () => heavyWire(route, ink)));
    if (isFreeOutput) lines.push(drawn.line(pin, ink, () => heavyStub(pin, ink)));
  }

  const show = (on: Route[], probe: Wire['probe'] = 'decimal'): void => {
    const isFloat = type === 'float' && probe === 'decimal';
    const text = isFloat ? live.floatText(value).replace('-', '−') : numberText(value, probe);
    const width = Math.max(1.5, textWidth(text, FONT_SIZES.label) + 1);
    const place = findPlace(pin, on, width);
    net.slots.push({ width, place });
    if (!place) return;
    const key = `${text} ${ink} ${place.centre.x} ${place.centre.y}`;
    net.numbers.push(drawn.number(on[0] ?? pin, key, () => number(place, text, ink)));
  };
  const probed = routes.filter(({ wire }) => wire.probe);
  for (const route of probed) show([route], route.wire.probe);
  // A constant already stands in its connector.
  if (probed.length === 0 && type !== 'bit' && typeof signal !== 'number') show(routes);
  return net;
}

/** Hexadecimal and binary as IL writes them. */
export function numberText(word: number, probe: Wire['probe']): string {
  if (probe === 'binary') return `${(word >>> 0).toString(2)}Q`;
  if (probe !== 'hex') return String(word).replace('-', '−');
  return `${(word >>> 0).toString(16).toUpperCase()}H`.replace(/^[A-F]/, '0$&');
}

function drawLamps(layout: Layout, { running, read, isStale }: LiveValues): Piece[] {
  return [...layout.boxes.values()]
    .filter(({ shape }) => shape?.type.lamp)
    .flatMap((box) => {
      const signal = running.signalOf(layout, endOf(box.item.id, LAMP));
      const value = signal && !isStale ? read(signal) : undefined;
      return value === undefined
        ? []
        : drawn.line(box, String(value), () => lamp(box, value !== 0));
    });
}

/** A fault differs in shape too, for those who cannot tell red from green. */
function lamp({ rect }: Box, isFault: boolean): Piece {
  const dot = lampFigure(rect, isFault ? 'danger' : 'good');
  if (!isFault || dot.kind !== 'dot') return { bounds: rect, figures: [dot] };
  const sign: Figure = {
    kind: 'text',
    at: dot.at,
    text: '!',
    fill: 'surface',
    size: FONT_SIZES.small,
    align: 'center',
    style: 'bold',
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
  const at = { x: rect.x + rect.width / 2, y: rect.y + rect.height + 1.3 };
  const sign = tag(at, label, { fill: 'good', stroke: 'good', ink: 'surface' });
  return {
    bounds: grown(boundsOf([rect, sign.bounds]), 0.5),
    figures: [
      { kind: 'box', rect, radius: 5, fill: 'good', opacity: 0.15 },
      { kind: 'box', rect, radius: 5, stroke: 'good', weight: 2.5 },
      ...sign.figures,
    ],
  };
}
