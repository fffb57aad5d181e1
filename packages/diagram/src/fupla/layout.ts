import type { DataType, Page, Point, Wire } from '@pcd/model/fupla';
import { boundsOf, grown, type Rect } from '../geometry';
import { Board } from '../routing/board';
import { afterOutput, beforeInput, type Path, routeNet } from '../routing/route-net';
import { type Box, boxOf, commonType, outlineOf, type Pin, type Surroundings } from './boxes';

/** Room for wires to go round the outermost boxes. */
const MARGIN = 8;

interface Link {
  wire: Wire;
  source: Pin;
  sink: Pin;
}

export interface Route extends Link, Path {
  /** None if its ends do not agree. */
  type: DataType | undefined;
}

/** Where everything on a page is. */
export interface Layout {
  page: Page;
  surroundings: Surroundings;
  boxes: Map<string, Box>;
  pins: Map<string, Pin>;
  /** By the input that each leads to. */
  routes: Map<string, Route>;
  bounds: Rect;
}

/**
 * The same page gives the same layout everywhere. During a gesture, pass the layout from `before` it:
 * only the nets that it touches are routed again.
 */
export function layOut(page: Page, surroundings: Surroundings, before?: Layout): Layout {
  const boxes = new Map<string, Box>();
  const pins = new Map<string, Pin>();
  for (const item of page.items) {
    const box = boxOf(item, surroundings);
    boxes.set(item.id, box);
    for (const pin of box.pins) pins.set(pin.end, pin);
  }
  const outlines = [...boxes.values()].map(outlineOf);
  const bounds = boundsOf([...outlines, ...page.wires.flatMap(({ via = [] }) => via)]);
  const kept = [...(before?.routes.values() ?? [])].flatMap(({ points }) => points);
  const board = new Board(grown(boundsOf([bounds, ...kept]), MARGIN));
  for (const outline of outlines) board.block(outline);
  return { page, surroundings, boxes, pins, bounds, routes: routeAll(board, page, pins, before) };
}

function routeAll(
  board: Board,
  { wires }: Page,
  pins: Map<string, Pin>,
  before: Layout | undefined,
): Map<string, Route> {
  const nets = netsOf(wires, pins);
  const numbers = new Map<Pin, number>();
  nets.forEach((links, index) => {
    for (const { source, sink } of links) numbers.set(source, index + 1).set(sink, index + 1);
  });
  // No wire passes just before a pin that is not its own.
  for (const pin of pins.values()) board.reserve(portOf(pin), numbers.get(pin) ?? nets.length + 1);

  const routes = new Map<string, Route>();
  const open = nets.filter((links, index) => {
    const same = links.flatMap((link) => unchanged(link, before) ?? []);
    if (same.length < links.length) return true;
    for (const route of same) {
      routes.set(route.wire.to, route);
      board.lay(route.points, index + 1);
    }
    return false;
  });
  for (const links of open) {
    const source = links[0]?.source;
    if (!source) continue;
    const branches = links.map(({ wire, sink }) => ({ to: sink.at, via: wire.via }));
    const paths = routeNet(board, numbers.get(source) ?? 0, source.at, branches);
    links.forEach((link, index) => {
      const path = paths[index];
      if (path) routes.set(link.wire.to, { ...link, ...path, type: commonType(source, link.sink) });
    });
  }
  return routes;
}

/** The straightest come first, as they have no other way to go. */
function netsOf(wires: Wire[], pins: Map<string, Pin>): Link[][] {
  const rise = ({ source, sink, wire }: Link): number =>
    wire.via ? -1 : Math.abs(source.at.y - sink.at.y) + (sink.at.x < source.at.x ? 1000 : 0);
  const links = wires
    .flatMap((wire) => {
      const [source, sink] = [pins.get(wire.from), pins.get(wire.to)];
      return source?.side === 'output' && sink?.side === 'input' ? { wire, source, sink } : [];
    })
    .sort((a, b) => rise(a) - rise(b) || a.sink.at.y - b.sink.at.y || a.sink.at.x - b.sink.at.x);
  const nets = new Map<Pin, Link[]>();
  for (const link of links) {
    if (!nets.get(link.source)?.push(link)) nets.set(link.source, [link]);
  }
  return [...nets.values()];
}

function unchanged({ wire, source, sink }: Link, before: Layout | undefined): Route | undefined {
  const route = before?.routes.get(wire.to);
  return route?.wire === wire && route.source === source && route.sink === sink ? route : undefined;
}

function portOf({ side, at }: Pin): Point {
  return side === 'output' ? afterOutput(at) : beforeInput(at);
}

export function isWired({ routes }: Layout, pin: Pin): boolean {
  return pin.side === 'input'
    ? routes.has(pin.end)
    : [...routes.values()].some(({ wire }) => wire.from === pin.end);
}
