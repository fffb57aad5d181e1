import { type Hit, placeItems, toPage } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import { followClipboard } from '../canvas/clipboard';
import { type Life, runCanvas } from '../canvas/live-canvas';
import { pixelOf } from '../canvas/pointer';
import { draggedSymbols, SYMBOLS_DRAG_TYPE } from '../symbols/drag';
import { clipperOf } from './clipboard';
import type { Diagram } from './diagram';
import { draggedFBox, FBOX_DRAG_TYPE, fboxOf } from './library';
import { editValueAt } from './online/connector-value';
import { problemsOn, withoutPlace } from '../canvas/problems';
import { sceneOf } from './scene';
import { dropSymbols } from './symbol-choices';

/** Brings a diagram to life in an element, until the signal ends it. */
export function mountCanvas(host: HTMLDivElement, diagram: Diagram, signal: AbortSignal): void {
  const { editor, session } = diagram;
  const life: Life = {
    channel: 'canvas',
    store: diagram.store,
    sceneOf: (colleagues) => sceneOf(diagram, colleagues, diagram.state.drawValues),
    activity() {
      if (session.store.getState().diagram !== diagram) return undefined;
      const { selection, preview } = editor;
      return { items: [...selection.items], wires: [...selection.wires], step: preview?.step };
    },
    pointer: {
      down: (at, adds) => editor.pointerDown(at, { adds }),
      move(at) {
        diagram.pointer = at;
        if (at && !diagram.keyboard.isWiring) editor.pointerMove(at);
        if (!editor.isBusy) hover(host, diagram, at && editor.hitAt(at));
        diagram.redraw();
      },
      up: (at) => editor.pointerUp(at),
      doubleClick: (at) => void (editValueAt(diagram, at) || editor.doubleClick(at)),
      cancel: () => editor.cancel(),
    },
  };
  runCanvas(host, diagram, life, signal);
  followDrops(host, diagram, signal);
  followClipboard(host, clipperOf(diagram), signal);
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
