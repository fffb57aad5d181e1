import { jumpAt, nodeAt } from '@pcd/diagram/graftec';
import type { Point } from '@pcd/model/fupla';
import { toast } from 'sonner';
import { followClipboard } from '../canvas/clipboard';
import { type Life, runCanvas } from '../canvas/live-canvas';
import type { ChartView } from './chart-view';
import { clipperOf } from './clipboard';
import { describeNode } from './describe';
import { sceneOf } from './scene';
import { deleteSelection, linkTo, runOnSelection } from './selection-commands';

/** Brings a chart to life in an element, until the signal ends it. */
export function mountCanvas(host: HTMLDivElement, view: ChartView, signal: AbortSignal): void {
  let isDragging = false;
  const release = (): void => void (isDragging = false);
  const life: Life = {
    channel: 'chart',
    store: view.store,
    sceneOf: (colleagues) => sceneOf(view, colleagues),
    activity() {
      const items = view.state.selection?.nodes.slice(0, 1000).map(({ id }) => id) ?? [];
      return view.session.store.getState().chart === view ? { items, wires: [] } : undefined;
    },
    pointer: {
      down: (at, adds) => void (isDragging = press(view, at, adds)),
      move(at) {
        view.pointer = at;
        const node = at && nodeAt(view.layout, at);
        if (isDragging && node && node !== view.state.selection?.head) view.selectUpTo(node.id);
        host.style.cursor = (node ?? (at && jumpAt(view.layout, at))) ? 'pointer' : '';
        host.title = node ? describeNode(view, node).join('\n') : '';
        view.redraw();
      },
      up: release,
      cancel: release,
      doubleClick: (at) => void (nodeAt(view.layout, at) && runOnSelection(view, 'Enter')),
    },
  };
  runCanvas(host, view, life, signal);
  followClipboard(host, clipperOf(view, deleteSelection), signal);
}

/** Tells whether a drag from here selects a sequence. */
function press(view: ChartView, at: Point, adds: boolean): boolean {
  const node = nodeAt(view.layout, at);
  const jump = jumpAt(view.layout, at);
  if (view.state.linkFromId) linkTo(view, node?.first);
  else if (jump && !node) view.goTo({ pageId: jump.to.id });
  else if (!node || !adds) {
    view.select(node?.id);
    return node !== undefined;
  } else if (!view.selectUpTo(node.id)) {
    toast.error('That is no sequence: another way leads into it.');
  }
  return false;
}
