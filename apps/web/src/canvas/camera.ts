import {
  fitted,
  GRID,
  grown,
  minus,
  type Rect,
  revealing,
  type Size,
  toPage,
  toScreen,
  type Viewport,
  zoomedAt,
} from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import { createStore } from 'zustand';

/** The bars of tools float over the foot of the canvas. */
const FOOT = 44;
/** Online, a notice such as that of a stop lies above them. */
const NOTICE = 36;
/** The caption lies over its head. */
const HEAD = 24;
const LEAST_READABLE_ZOOM = 0.5;
const CORNER: Viewport = { x: 0, y: 0, zoom: 1 };

/** Which part of a page a canvas shows. */
export class Camera {
  readonly store = createStore(() => ({ viewport: CORNER, size: { width: 0, height: 0 } }));
  /** What was asked for before the canvas had a size. */
  private waiting: (() => void)[] = [];

  constructor(private readonly isOnline: () => boolean) {}

  get viewport(): Viewport {
    return this.store.getState().viewport;
  }

  get centre(): Point {
    return toPage(this.viewport, this.middle);
  }

  resize(size: Size): void {
    if (size.width === 0 || size.height === 0) return;
    this.store.setState({ size });
    for (const request of this.waiting.splice(0)) request();
  }

  set(viewport: Viewport): void {
    this.store.setState({ viewport });
  }

  pan(by: Point): void {
    const { x, y, zoom } = this.viewport;
    this.set({ x: Math.round(x + by.x), y: Math.round(y + by.y), zoom });
  }

  zoomTo(zoom: number, pixel: Point = this.middle): void {
    this.set(zoomedAt(this.viewport, pixel, zoom));
  }

  centreOn(point: Point, zoom: number): void {
    this.withSize(() => {
      this.zoomTo(zoom);
      this.pan(minus(this.middle, toScreen(this.viewport, point)));
    });
  }

  fit(content: Rect): void {
    this.withSize(({ width, height }) => {
      const below = fitted(content, { width, height: height - HEAD });
      this.set(content.width > 0 ? { ...below, y: below.y + HEAD } : CORNER);
    });
  }

  /** Zooms out if the content is wider than the canvas, as far as it stays readable. */
  keepAcross(content: Rect): void {
    const { viewport, size } = this.store.getState();
    const { x, width } = grown(content, 2);
    const zoom = size.width / (width * GRID);
    if (zoom >= viewport.zoom || zoom < LEAST_READABLE_ZOOM) return;
    this.zoomTo(zoom, { x: 0, y: 0 });
    this.set({ ...this.viewport, x: Math.round(-x * GRID * zoom) });
  }

  reveal(rect: Rect): void {
    this.withSize(({ width, height }) => {
      const covered = this.isOnline() ? NOTICE : 0;
      const clear = { width, height: Math.max(height - covered, height / 2) };
      this.set(revealing(this.viewport, clear, rect));
    });
  }

  private get middle(): Point {
    const { width, height } = this.store.getState().size;
    return { x: width / 2, y: height / 2 };
  }

  private withSize(request: (size: Size) => void): void {
    const { width, height } = this.store.getState().size;
    if (width > 0) request({ width, height: Math.max(height - FOOT, height / 2) });
    else this.waiting.push(() => this.withSize(request));
  }
}
