import { PAGE_SIZE, type Point } from '@pcd/model/fupla';

/** Pixels to a step of the grid, at 100 %. All places and sizes are in steps. */
export const GRID = 12;

export interface Rect extends Point {
  width: number;
  height: number;
}

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const isAt = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** The nearest point of the grid that is on the page. */
export function snap({ x, y }: Point): Point {
  return { x: clamp(Math.round(x), 0, PAGE_SIZE), y: clamp(Math.round(y), 0, PAGE_SIZE) };
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function boundsOf(parts: Iterable<Point | Rect>): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const part of parts) {
    left = Math.min(left, part.x);
    top = Math.min(top, part.y);
    right = Math.max(right, part.x + ('width' in part ? part.width : 0));
    bottom = Math.max(bottom, part.y + ('height' in part ? part.height : 0));
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function segmentsOf(points: Point[]): [Point, Point][] {
  return points.slice(1).map((end, index) => [points[index] ?? end, end]);
}

const NARROW = /[ijltfrI.,:;'|!()[\] ]/;
const WIDE = /[mwMW@%]|[^\0-\u052f]/;

/** A generous guess for our font, so that every client lays a page out alike, and without a screen. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) {
    if (NARROW.test(character)) ems += 0.36;
    else if (WIDE.test(character)) ems += 0.98;
    else ems += character === character.toLowerCase() ? 0.62 : 0.72;
  }
  return (ems * fontSize) / GRID;
}

/** With an ellipsis in place of what does not fit. */
export function cutToWidth(text: string, fontSize: number, width: number): string {
  let kept = '';
  let left = width;
  for (const character of text) {
    left -= textWidth(character, fontSize);
    if (left < 0) return `${[...kept].slice(0, -1).join('')}…`;
    kept += character;
  }
  return text;
}
