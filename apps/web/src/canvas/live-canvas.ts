import { drawCursor, type Piece } from '@pcd/diagram';
import { Canvas, type Scene } from './canvas';
import type { CanvasView } from './canvas-view';
import { followPointer, type PointerTarget } from './pointer';
import { type Activity, announcer, type Channel, type Colleague, colleaguesIn } from './presence';

export interface Life {
  channel: Channel;
  store: { subscribe(onChange: () => void): () => void };
  /** Is given the colleagues who are on the same page. */
  sceneOf(colleagues: Colleague[]): Scene;
  /** What colleagues are told. Nothing unless this view has the focus. */
  activity(): Omit<Activity, 'pageId' | 'cursor'> | undefined;
  pointer: PointerTarget;
}

/** Draws a view in an element whenever anything changes, until the signal ends it. */
export function runCanvas(
  host: HTMLDivElement,
  view: CanvasView,
  life: Life,
  signal: AbortSignal,
): void {
  const { camera, file, session } = view;
  const { awareness } = file.provider;
  const canvas = new Canvas(host);
  const announce = announcer(awareness, life.channel);
  let colleagues = colleaguesIn(awareness, life.channel);
  let frame = 0;

  function draw(): void {
    frame = 0;
    const { viewport, size } = camera.store.getState();
    const pageId = view.shownId;
    if (size.width === 0) return;
    canvas.show(life.sceneOf(colleagues.filter((each) => each.pageId === pageId)), viewport, size);
    const activity = life.activity();
    if (activity && pageId) announce({ ...activity, pageId, cursor: view.pointer });
  }
  const redraw = (): void => void (frame ||= requestAnimationFrame(draw));
  const onPresence = (_: unknown, origin: unknown): void => {
    if (origin === 'local') return;
    colleagues = colleaguesIn(awareness, life.channel);
    redraw();
  };
  view.redraw = redraw;
  view.focus = () => host.focus({ preventScroll: true });
  awareness.on('change', onPresence);
  const stops = [life.store, camera.store, session.store].map((store) => store.subscribe(redraw));
  const sizes = new ResizeObserver(() =>
    camera.resize({ width: host.clientWidth, height: host.clientHeight }),
  );
  sizes.observe(host);
  followPointer(host, camera, life.pointer, signal);

  signal.addEventListener('abort', () => {
    sizes.disconnect();
    for (const stop of stops) stop();
    awareness.off('change', onPresence);
    announce(undefined);
    cancelAnimationFrame(frame);
    view.redraw = () => undefined;
    canvas.destroy();
  });
}

export function drawCursors(colleagues: Colleague[]): Piece[] {
  return colleagues.flatMap(({ cursor, person, ink }) =>
    cursor ? drawCursor(cursor, person.name, ink) : [],
  );
}
