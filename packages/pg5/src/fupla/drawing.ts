import type { Rect } from '@pcd/diagram';
import type { Shape } from '@pcd/compiler/fupla';
import type { Item, Point, Wire } from '@pcd/model/fupla';

/** One of our items, with where PG5 drew it. Its own place is found last. */
export interface Drawn<Own extends Item = Item> {
  item: Own;
  /** On PG5's grid, like every point of a drawing. */
  rect: Rect;
  /** Of an FBox. */
  shape?: Shape | undefined;
  /** An FBox for what PG5 does within a connector, as soon as the source has run. */
  standsIn?: boolean;
  /** A connector that PG5 inverts. */
  isInverted?: boolean;
}

/** A pin, or the pin of a connector. */
export interface Terminal {
  owner: Drawn;
  at: Point;
  /** Of an FBox. It is empty if ours has no such pin. */
  pinId?: string;
}

export interface Link {
  wire: Wire;
  source: Terminal;
  sink: Terminal;
}

/** A drawn line: its row or column, and how far it runs along that. */
export interface Stroke {
  lane: number;
  from: number;
  to: number;
}

export interface Drawing {
  items: Drawn[];
  links: Link[];
  across: Stroke[];
  down: Stroke[];
}

export function keyOfPoint({ x, y }: Point): number {
  return x * 2048 + y;
}

export function fromTopLeft({ rect: a }: Drawn, { rect: b }: Drawn): number {
  return a.y - b.y || a.x - b.x;
}

/** The values of a list, by a key of each. */
export function grouped<Key, Value>(
  values: Value[],
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}
