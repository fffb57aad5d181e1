import type { Point } from '@pcd/model/fupla';
import { centreOf, clamp, GRID, grown, type Rect } from './geometry';

const LEAST_ZOOM = 0.1;
const MOST_ZOOM = 4;

/** What a canvas shows. `x` and `y` are the pixel at which the page's corner lies. */
export interface Viewport extends Point {
  zoom: number;
}

export interface Size {
  width: number;
  height: number;
}

export function toPage({ x, y, zoom }: Viewport, pixel: Point): Point {
  return { x: (pixel.x - x) / (zoom * GRID), y: (pixel.y - y) / (zoom * GRID) };
}

export function toScreen({ x, y, zoom }: Viewport, point: Point): Point {
  return { x: x + point.x * zoom * GRID, y: y + point.y * zoom * GRID };
}

export function visibleRect(viewport: Viewport, { width, height }: Size): Rect {
  const scale = viewport.zoom * GRID;
  return { ...toPage(viewport, { x: 0, y: 0 }), width: width / scale, height: height / scale };
}

/** Shows the point at this pixel. Whole pixels keep fine lines crisp. */
function anchored(zoom: number, point: Point, pixel: Point): Viewport {
  const scale = zoom * GRID;
  return {
    zoom,
    x: Math.round(pixel.x - point.x * scale),
    y: Math.round(pixel.y - point.y * scale),
  };
}

export function zoomedAt(viewport: Viewport, pixel: Point, zoom: number): Viewport {
  return anchored(clamp(zoom, LEAST_ZOOM, MOST_ZOOM), toPage(viewport, pixel), pixel);
}

/** Shows all of it, but at no more than 100 %. */
export function fitted(content: Rect, size: Size): Viewport {
  const { width, height } = grown(content, 2);
  const zoom = clamp(Math.min(size.width / width, size.height / height) / GRID, LEAST_ZOOM, 1);
  return anchored(zoom, centreOf(content), { x: size.width / 2, y: size.height / 2 });
}

/** Pans just as far as it takes to show the rectangle. */
export function revealing(viewport: Viewport, size: Size, rect: Rect): Viewport {
  const seen = visibleRect(viewport, size);
  const { x, y, width, height } = grown(rect, 2);
  const corner = {
    x: clamp(seen.x, Math.min(x, x + width - seen.width), x),
    y: clamp(seen.y, Math.min(y, y + height - seen.height), y),
  };
  return anchored(viewport.zoom, corner, { x: 0, y: 0 });
}
