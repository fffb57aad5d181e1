import type { Point } from '@pcd/model/fupla';
import { boundsOf, contains, distance, grown, overlaps, type Rect, segmentsOf } from '../geometry';
import type { Box, Field, Pin } from './boxes';
import type { Layout, Route } from './layout';

const PIN_REACH = 0.9;
const WIRE_REACH = 0.45;

export type Hit =
  | { kind: 'pin'; pin: Pin }
  | { kind: 'handle'; box: Box }
  | { kind: 'box'; box: Box; field: Field | undefined }
  | { kind: 'wire'; route: Route; segment: [Point, Point] };

/** Where a stretchable FBox is pulled longer. */
export function handleOf({ rect, shape }: Box): Rect | undefined {
  if (!shape?.type.stretch) return undefined;
  return { x: rect.x + rect.width / 2 - 1, y: rect.y + rect.height, width: 2, height: 0.7 };
}

export function hitAt(layout: Layout, at: Point, selected: ReadonlySet<string>): Hit | undefined {
  const boxes = [...layout.boxes.values()];
  const stretched = boxes.find((box) => {
    const handle = selected.has(box.item.id) && handleOf(box);
    return handle && contains(grown(handle, 0.3), at);
  });
  if (stretched) return { kind: 'handle', box: stretched };

  const pin = nearest([...layout.pins.values()], (each) => distance(each.at, at), PIN_REACH);
  if (pin) return { kind: 'pin', pin };

  const box = boxes.findLast(({ rect }) => contains(rect, at));
  if (box) return { kind: 'box', box, field: box.fields.find(({ rect }) => contains(rect, at)) };

  for (const route of layout.routes.values()) {
    const segment = segmentsOf(route.points).find((ends) =>
      contains(grown(boundsOf(ends), WIRE_REACH), at),
    );
    if (segment) return { kind: 'wire', route, segment };
  }
  return undefined;
}

export function crosses({ points }: Route, rect: Rect): boolean {
  // A wire between two pins that touch is just a point.
  const parts = points.length === 1 ? [points] : segmentsOf(points);
  return parts.some((part) => overlaps(boundsOf(part), rect));
}

export function nearest<Each>(
  all: Each[],
  distanceOf: (each: Each) => number,
  reach: number = Infinity,
): Each | undefined {
  let found: Each | undefined;
  for (const each of all) {
    const away = distanceOf(each);
    if (away < reach) [found, reach] = [each, away];
  }
  return found;
}

/** The next one in a direction. Those straight ahead count as nearer than those to the side. */
export function neighbour<Each>(
  all: Each[],
  placeOf: (each: Each) => Point,
  from: Point,
  direction: Point,
): Each | undefined {
  return nearest(all, (each) => {
    const { x, y } = placeOf(each);
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y) + Math.abs((y - from.y) * direction.x);
    return ahead > 0 ? ahead + 3 * aside : Infinity;
  });
}
