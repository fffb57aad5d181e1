import { type DataType, type Page, PAGE_SIZE, type Point, type Wire } from '@pcd/model/fupla';
import { boundsOf, grown, type Rect } from '../geometry';
import { Board } from '../routing/board';
import { afterOutput, beforeInput, type Path, routeNet } from '../routing/route-net';
import { type Box, boxOf, commonType, outlineOf, type Pin, type Surroundings } from './boxes';

/** Room for wires to go round the outermost boxes. */
const MARGIN = 8;
/** Enough to go round any cluster of boxes, and what a frame of a gesture has time for. */
const PATIENCE = { atRest: 6000, inGesture: 600 };

interface Link {
  wire: Wire;
  source: Pin;
  sink: Pin;
}

export interface Route extends Link, Path {
  /** None if its ends do not agree. */
  type: DataType | undefined;
  /** Its number on the board. */
  net: number;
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
  board: Board;
}

/**
 * The same page gives the same layout everywhere. During a gesture, pass the layout from `before` it:
 * only what the gesture touches is then laid out again.
 */
export function layOut(page: Page, surroundings: Surroundings, before?: Layout): Layout {
  const boxes = new Map(before?.boxes);
  const pins = new Map(before?.pins);
  const gone = new Set(boxes.values());
  const added: Box[] = [];
  for (const item of page.items) {
    const box = boxOf(item, surroundings);
    if (!gone.delete(box)) added.push(box);
  }
  for (const box of gone) {
    boxes.delete(box.item.id);
    for (const { end } of box.pins) pins.delete(end);
  }
  for (const box of added) {
    boxes.set(box.item.id, box);
    for (const pin of box.pins) pins.set(pin.end, pin);
  }

  const { kept, lifted, nets } = sortWires(page.wires, pins, before);
  const vias = nets.flat().flatMap(({ wire }) => wire.via ?? []);
  const bounds = boundsOf([...added.map(outlineOf), ...vias, ...(before ? [before.bounds] : [])]);
  const patience = before ? PATIENCE.inGesture : PATIENCE.atRest;
  const board = new Board(grown(bounds, MARGIN), patience, before?.board);
  for (const { points, net } of lifted) board.lift(points, net);
  for (const box of gone) board.clear(grown(outlineOf(box), 1));
  for (const box of added) board.block(outlineOf(box));

  const routes = routeNets(board, nets, added);
  for (const route of routes) kept.set(route.wire.to, route);
  return { page, surroundings, boxes, pins, bounds, board, routes: kept };
}

/** Tells the routes that stay as they were from those that go, and gives the nets to route. */
function sortWires(
  wires: Wire[],
  pins: Map<string, Pin>,
  before: Layout | undefined,
): { kept: Map<string, Route>; lifted: Route[]; nets: Link[][] } {
  const kept = new Map(before?.routes);
  const stale = new Set(kept.values());
  const touched = new Set<string>();
  for (const wire of wires) {
    const route = kept.get(wire.to);
    const isSame =
      route?.wire === wire &&
      route.source === pins.get(wire.from) &&
      route.sink === pins.get(wire.to);
    if (isSame) stale.delete(route);
    else touched.add(wire.from);
  }
  for (const { wire } of stale) touched.add(wire.from);

  const lifted = [...kept.values()].filter(({ wire }) => touched.has(wire.from));
  for (const { wire } of lifted) kept.delete(wire.to);
  const nets = new Map<Pin, Link[]>();
  for (const wire of wires.filter(({ from }) => touched.has(from))) {
    const source = pins.get(wire.from);
    const sink = pins.get(wire.to);
    if (source?.side !== 'output' || sink?.side !== 'input') continue;
    const link = { wire, source, sink };
    if (!nets.get(source)?.push(link)) nets.set(source, [link]);
  }
  return { kept, lifted, nets: [...nets.values()] };
}

function routeNets(board: Board, nets: Link[][], newBoxes: Box[]): Route[] {
  // The straightest come first, as they have no other way to go.
  for (const links of nets) links.sort(byRise);
  nets.sort(([a], [b]) => (a && b ? byRise(a, b) : 0));
  const numbered = nets.map((links) => ({ links, net: board.newNet() }));

  // No wire passes just before a pin that is not its own.
  for (const { links, net } of numbered) {
    for (const { source, sink } of links)
      for (const pin of [source, sink]) board.reserve(portOf(pin), net);
  }
  const nobody = board.newNet();
  for (const { pins } of newBoxes) for (const pin of pins) board.reserve(portOf(pin), nobody);

  return numbered.flatMap(({ links, net }) => {
    const branches = links.map(({ wire, sink }) => ({ to: sink.at, via: wire.via }));
    const paths = links[0] ? routeNet(board, net, links[0].source.at, branches) : [];
    return links.map(({ wire, source, sink }, index): Route => {
      const { points = [], fork } = paths[index] ?? {};
      return { wire, source, sink, points, fork, net, type: commonType(source, sink) };
    });
  });
}

function byRise(a: Link, b: Link): number {
  return riseOf(a) - riseOf(b) || a.sink.at.y - b.sink.at.y || a.sink.at.x - b.sink.at.x;
}

function riseOf({ source, sink, wire }: Link): number {
  if (wire.via) return -1;
  return Math.abs(source.at.y - sink.at.y) + (sink.at.x < source.at.x ? PAGE_SIZE : 0);
}

function portOf({ side, at }: Pin): Point {
  return side === 'output' ? afterOutput(at) : beforeInput(at);
}

export function isWired({ routes }: Layout, pin: Pin): boolean {
  return pin.side === 'input'
    ? routes.has(pin.end)
    : [...routes.values()].some(({ wire }) => wire.from === pin.end);
}
