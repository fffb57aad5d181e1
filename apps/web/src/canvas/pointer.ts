import { minus, toPage } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import type { Camera } from './camera';

/** Takes places on the page. */
export interface PointerTarget {
  down(at: Point, adds: boolean): void;
  move(at: Point | undefined): void;
  up(at: Point): void;
  doubleClick(at: Point): void;
  cancel(): void;
}

export function pixelOf(host: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  return minus({ x: clientX, y: clientY }, host.getBoundingClientRect());
}

/** Pans with the wheel, the middle button or the space bar, and zooms with Ctrl or a pinch. */
export function followPointer(
  host: HTMLElement,
  camera: Camera,
  target: PointerTarget,
  signal: AbortSignal,
): void {
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => host.addEventListener(name, listener, { signal, passive: false });
  const placeOf = (event: MouseEvent): Point => toPage(camera.viewport, pixelOf(host, event));
  let grip: Point | undefined;

  on('keydown', (event) => {
    if (event.key !== ' ') return;
    event.preventDefault();
    host.dataset.panning = '';
  });
  on('keyup', ({ key }) => key === ' ' && delete host.dataset.panning);
  on('blur', () => delete host.dataset.panning);

  on('pointerdown', (event) => {
    if (event.button > 1) return;
    host.setPointerCapture(event.pointerId);
    if (event.button === 1 || 'panning' in host.dataset) grip = pixelOf(host, event);
    else target.down(placeOf(event), event.shiftKey || event.ctrlKey || event.metaKey);
  });
  on('pointermove', (event) => {
    if (!grip) return target.move(placeOf(event));
    camera.pan(minus(pixelOf(host, event), grip));
    grip = pixelOf(host, event);
  });
  on('pointerup', (event) => {
    if (!grip && event.button === 0) target.up(placeOf(event));
    grip = undefined;
  });
  on('pointercancel', () => {
    grip = undefined;
    target.cancel();
  });
  on('pointerleave', () => target.move(undefined));
  on('dblclick', (event) => target.doubleClick(placeOf(event)));

  on('wheel', (event) => {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
    const [x, y] = [-event.deltaX * unit, -event.deltaY * unit];
    if (event.ctrlKey || event.metaKey) {
      // A notch of a wheel is some 100, and a pinch gives many small steps.
      const factor = Math.exp(Math.max(-20, Math.min(20, y)) / 100);
      camera.zoomTo(camera.viewport.zoom * factor, pixelOf(host, event));
    } else camera.pan(event.shiftKey && !x ? { x: y, y: 0 } : { x, y });
  });
}
