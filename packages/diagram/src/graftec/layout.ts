import type { Point } from '@pcd/model/fupla';
import { type Chart, type Element, isStep, Structure } from '@pcd/model/graftec';
import { boundsOf, contains, grown, type Rect } from '../geometry';
import { inColumns, type Link, type Slot } from './columns';
import { type ChartNode, isBox, nodesOf } from './nodes';

// No size depends on a text, so typing never moves anything.
export const COLUMN = 26;
const BOX = { width: 10, height: 2.5 };
const BAR = { width: 3, height: 2.5 };
const GAP = 1;
export const JUMP_LENGTH = 1.5;
/** Below the double rail of a join, so that the note of what it waits for is clear of that. */
const JOIN_GAP = 0.5;

export interface PlacedNode extends ChartNode {
  rect: Rect;
  /** The rectangle with the room for its texts at the right. */
  cell: Rect;
  /** What jumps here, or comes from outside the page. */
  arrivals: Element[];
}

/** A link that is shown as an arrow with the name of its target. */
export interface Jump {
  from: Element;
  to: Element;
  at: Point;
}

/** Where branches part or meet. It is double for parallel ones. */
export interface Rail {
  y: number;
  left: number;
  right: number;
  isParallel: boolean;
}

export interface ChartLayout {
  structure: Structure;
  pageId: string | undefined;
  nodes: Map<string, PlacedNode>;
  /** By the ids of elements, also of those that are folded. */
  shownIn: Map<string, PlacedNode>;
  /** All are vertical. */
  lines: [Point, Point][];
  rails: Rail[];
  jumps: Jump[];
  bounds: Rect;
}

/** Lays out one page of the chart, or all of it with its pages folded. */
export function layOutChart(chart: Chart, pageId?: string): ChartLayout {
  const structure = Structure.of(chart);
  const sheet = new Sheet(structure);
  for (const slot of inColumns(structure, nodesOf(structure, pageId))) sheet.add(slot);
  const { nodes, lines, rails } = sheet;
  const jumps = sheet.jumps();
  const ends = jumps.map(({ at }) => ({ ...at, width: COLUMN / 2, height: JUMP_LENGTH }));
  return {
    structure,
    pageId,
    nodes: new Map(nodes.map((node) => [node.id, node])),
    shownIn: new Map(nodes.flatMap((node) => node.members.map(({ id }) => [id, node]))),
    lines,
    rails,
    jumps,
    bounds: boundsOf([...nodes.map(({ cell }) => cell), ...ends]),
  };
}

export function nodeAt({ nodes }: ChartLayout, at: Point): PlacedNode | undefined {
  return [...nodes.values()].find(({ cell }) => contains(grown(cell, 0.25), at));
}

export function jumpAt({ jumps }: ChartLayout, point: Point): Jump | undefined {
  const size = { width: COLUMN / 2, height: JUMP_LENGTH };
  return jumps.find(({ at }) => contains({ x: at.x - 1, y: at.y + 0.25, ...size }, point));
}

function middleOf(column: number): number {
  return column * COLUMN + BOX.width / 2;
}

/** Fills the columns from the top. Nothing is ever put above what a column already holds. */
class Sheet {
  readonly nodes: PlacedNode[] = [];
  readonly lines: [Point, Point][] = [];
  readonly rails: Rail[] = [];
  /** For each column, how far down it is taken, and by which link if that can still go on. */
  private readonly floors: { y: number; link?: Link }[] = [];
  /** The links that have left their sources and reached nothing yet. */
  private readonly loose = new Map<Link, Point>();

  constructor(private readonly structure: Structure) {}

  add(slot: Slot): void {
    const { node, column } = slot;
    const x = middleOf(column);
    // A link in whose way something has been put stays a jump.
    const entries = slot.entries.filter((link) => this.floors[link.lane]?.link === link);
    const arrivals = this.arrivalsAt(node, entries);
    const y = this.enter(slot, entries);
    const isJoin = !isBox(node) && entries.length > 1;
    const top = y + GAP + (isJoin ? JOIN_GAP : 0) + (arrivals.length > 0 ? JUMP_LENGTH : 0);
    if (entries.length + arrivals.length > 0) this.line({ x, y: entries[0] ? y : y + GAP }, top);

    const { width, height } = isBox(node) ? BOX : BAR;
    const rect = { x: x - width / 2, y: top, width, height };
    const cell = { ...rect, width: (column + 1) * COLUMN - 1 - rect.x };
    this.nodes.push({ ...node, rect, cell, arrivals });
    this.leave(slot, top + height);
  }

  jumps(): Jump[] {
    return [...this.loose].map(([{ from, to }, at]) => ({ from, to, at }));
  }

  /** Brings the links together, and tells at which height. */
  private enter({ node, column, right, entries: all }: Slot, entries: Link[]): number {
    const [first] = entries;
    let y = (first && all.length === 1 && this.loose.get(first)?.y) || 0;
    if (all.length !== 1) {
      const lanes = entries.map(({ lane }) => lane);
      const last = Math.max(column, ...lanes);
      for (let each = column; each <= Math.max(right, last); each++) {
        const floor = this.floors[each];
        if (floor) y = Math.max(y, floor.y + (lanes.includes(each) ? 0 : GAP));
      }
      const isParallel = !isBox(node) && entries.length > 1;
      if (last > column) this.rail(y, column, last, isParallel);
    }
    for (const link of entries) {
      const start = this.loose.get(link);
      if (start) this.line(start, y);
      this.loose.delete(link);
    }
    return y;
  }

  private leave({ column, exits }: Slot, bottom: number): void {
    const last = exits.at(-1);
    const y = bottom + (exits.length > 1 ? GAP : 0);
    this.floors[column] = { y };
    if (last && exits.length > 1) {
      this.line({ x: middleOf(column), y: bottom }, y);
      const isParallel = exits.every(({ from }) => from === last.from && !isStep(from));
      this.rail(y, column, last.lane, isParallel);
    }
    for (const link of exits) {
      this.loose.set(link, { x: middleOf(link.lane), y });
      this.floors[link.lane] = { y: y + JUMP_LENGTH, link };
    }
  }

  private arrivalsAt({ members }: ChartNode, entries: Link[]): Element[] {
    const inside = new Set(members);
    const isDrawn = (from: Element, to: Element): boolean =>
      inside.has(from) ||
      entries.some((link) => link.to === to && link.source.node.members.includes(from));
    return members.flatMap((to) => this.structure.before(to).filter((from) => !isDrawn(from, to)));
  }

  private line(from: Point, y: number): void {
    if (y > from.y) this.lines.push([from, { x: from.x, y }]);
  }

  private rail(y: number, first: number, last: number, isParallel: boolean): void {
    this.rails.push({ y, left: middleOf(first), right: middleOf(last), isParallel });
    for (let column = first; column <= last; column++) this.floors[column] = { y };
  }
}
