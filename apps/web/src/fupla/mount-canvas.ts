import { type Hit, placeItems, toPage } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import { Canvas } from '../canvas/canvas';
import { followClipboard } from '../canvas/clipboard';
import { followPointer, pixelOf } from '../canvas/pointer';
import { announcer, colleaguesIn } from '../canvas/presence';
import { draggedSymbols, SYMBOLS_DRAG_TYPE } from '../symbols/drag';
import { clipperOf } from './clipboard';
import type { Diagram } from './diagram';
import { draggedFBox, FBOX_DRAG_TYPE, fboxOf } from './library';
import { editValueAt } from './online/connector-value';
import { problemsOn, withoutPlace } from './problems';
import { sceneOf } from './scene';
import { dropSymbols } from './symbol-choices';

/** Brings a diagram to life in an element, until the returned function is called. */
export function mountCanvas(host: HTMLDivElement, diagram: Diagram): () => void {
  const { camera, editor, file, session } = diagram;
  const { awareness } = file.provider;
  const canvas = new Canvas(host);
  const announce = announcer(awareness);
  const listening = new AbortController();
  const { signal } = listening;
  let colleagues = colleaguesIn(awareness);
  let frame = 0;

  function draw(): void {
    frame = 0;
    const { viewport, size } = camera.store.getState();
    if (size.width === 0) return;
    canvas.show(sceneOf(diagram, colleagues, diagram.state.drawValues), viewport, size);
    const { selection, preview } = editor;
    const pageId = diagram.state.page?.id;
    if (!pageId || session.store.getState().diagram !== diagram) return;
    const [items, wires] = [[...selection.items], [...selection.wires]];
    announce({ pageId, items, wires, cursor: diagram.pointer, step: preview?.step });
  }
  const redraw = (): void => void (frame ||= requestAnimationFrame(draw));
  const onPresence = (_: unknown, origin: unknown): void => {
    if (origin === 'local') return;
    colleagues = colleaguesIn(awareness);
    redraw();
  };
  diagram.redraw = redraw;
  diagram.focus = () => host.focus({ preventScroll: true });
  awareness.on('change', onPresence);
  const stops = [diagram.store, camera.store, session.store].map((store) =>
    store.subscribe(redraw),
  );
  const sizes = new ResizeObserver(() =>
    camera.resize({ width: host.clientWidth, height: host.clientHeight }),
  );
  sizes.observe(host);

  followPointer(
    host,
    camera,
    {
      down: (at, adds) => editor.pointerDown(at, { adds }),
      move(at) {
        diagram.pointer = at;
        if (at && !diagram.keyboard.isWiring) editor.pointerMove(at);
        if (!editor.isBusy) hover(host, diagram, at && editor.hitAt(at));
        redraw();
      },
      up: (at) => editor.pointerUp(at),
      doubleClick: (at) => void (editValueAt(diagram, at) || editor.doubleClick(at)),
      cancel: () => editor.cancel(),
    },
    signal,
  );
  followDrops(host, diagram, signal);
  followClipboard(host, clipperOf(diagram), signal);

  return () => {
    listening.abort();
    sizes.disconnect();
    for (const stop of stops) stop();
    awareness.off('change', onPresence);
    announce(undefined);
    cancelAnimationFrame(frame);
    diagram.redraw = () => undefined;
    canvas.destroy();
  };
}

const CURSORS = { pin: 'crosshair', handle: 'ns-resize', box: 'move', wire: 'pointer' };

function hover(host: HTMLElement, diagram: Diagram, hit: Hit | undefined): void {
  host.style.cursor = hit && !diagram.state.isReadOnly ? CURSORS[hit.kind] : '';
  host.title = hit ? hintsFor(diagram, hit).filter(Boolean).join('\n') : '';
}

function hintsFor(diagram: Diagram, hit: Hit): (string | undefined)[] {
  if (hit.kind === 'wire') return [];
  if (hit.kind === 'handle') return ['Pull to add or remove pins'];
  const itemId = hit.kind === 'pin' ? hit.pin.itemId : hit.box.item.id;
  const problems = problemsOn(diagram).filter(({ diagram: place }) => place?.itemId === itemId);
  const messages = problems.map(
    (problem) => `${withoutPlace(problem)} ${problem.suggestion ?? ''}`,
  );
  if (hit.kind === 'pin') return [hit.pin.member?.help, ...messages];
  const { item, shape } = hit.box;
  const symbol = 'symbol' in item ? diagram.state.symbols.symbolOf(item.symbol) : undefined;
  return [shape?.type.summary, symbol?.comment, ...messages];
}

/** Takes FBoxes from the selector, with a preview, and symbols from the grid. */
function followDrops(host: HTMLElement, diagram: Diagram, signal: AbortSignal): void {
  const { editor, camera } = diagram;
  const placeOf = (event: DragEvent): Point => toPage(camera.viewport, pixelOf(host, event));

  host.addEventListener(
    'dragover',
    (event) => {
      const types = event.dataTransfer?.types ?? [];
      const type = types.includes(FBOX_DRAG_TYPE) ? draggedFBox() : undefined;
      if (editor.host.isReadOnly() || !(type || types.includes(SYMBOLS_DRAG_TYPE))) return;
      event.preventDefault();
      if (editor.isBusy) editor.pointerMove(placeOf(event));
      else if (type) editor.begin(placeItems(editor, [fboxOf(type)]), placeOf(event));
    },
    { signal },
  );
  host.addEventListener('dragleave', () => editor.cancel(), { signal });
  host.addEventListener(
    'drop',
    (event) => {
      event.preventDefault();
      if (editor.isBusy) editor.pointerUp(placeOf(event));
      else if (event.dataTransfer)
        dropSymbols(diagram, draggedSymbols(event.dataTransfer), placeOf(event));
      diagram.focus();
    },
    { signal },
  );
}
