import type { DiagramPlace } from '@pcd/compiler';
import { placeOfLine } from '@pcd/compiler/fupla';
import type { Pin } from '@pcd/model';
import { placeOfPin } from '@pcd/model/documents';
import { toast } from 'sonner';
import { spanOfLine } from '../builds/diagram-il';
import { isMenuOpen } from '../ui/menu';
import type { Destination, WorkbenchState } from '../workbench/state';
import type { CanvasView } from './canvas-view';

interface Follower {
  /** Where the workbench's state holds this view. */
  key: 'diagram' | 'chart';
  store: { subscribe(onChange: () => void): () => void };
  /** The tab that takes the place of the I/O panel while offline. */
  sideTab: WorkbenchState['sideTab'];
  /** For the address bar. */
  detail(): Record<string, string>;
  /** Moves the focus, unless something of the view that should keep it is open. */
  focus(): void;
  goTo(place: DiagramPlace): void;
}

/** While its tab has the focus, the panels around the editor are about this view. */
export function followWorkbench(view: CanvasView, paneId: number, follower: Follower): () => void {
  const { store } = view.session;
  const { key } = follower;
  let reached: Destination | undefined;

  function leave(): void {
    if (store.getState()[key] === view) store.setState({ [key]: undefined, viewDetail: {} });
  }

  function goToPin(pin: Pin): void {
    const place = placeOfPin(view.file.doc, pin);
    if (place) follower.goTo(place);
    else toast(`${pin.title} is no longer there.`);
  }

  /** Tells whether it could, which it cannot while the check that knows the way is under way. */
  function reach(destination: Destination, { check }: WorkbenchState): boolean {
    const span =
      'line' in destination && spanOfLine(check, view.view?.path ?? '', destination.line);
    if (span === undefined) return false;
    reached = destination;
    if ('pin' in destination) goToPin(destination.pin);
    else if ('diagram' in destination) follower.goTo(destination.diagram);
    else if (span) follower.goTo(placeOfLine(span, destination.line));
    return true;
  }

  function follow(): void {
    const now = store.getState();
    if (now.viewId !== view.fileId || now.paneId !== paneId) return leave();
    if (now[key] !== view) {
      const sideTab = now.sideTab === 'io' && !now.isOnline ? follower.sideTab : now.sideTab;
      store.setState({ [key]: view, sideTab, viewDetail: follower.detail() });
      // A frame later the tab is visible, and any dialog has let go of the focus.
      requestAnimationFrame(() => isMenuOpen() || follower.focus());
    } else if (now.destination && now.destination !== reached && reach(now.destination, now)) {
      requestAnimationFrame(() => follower.focus());
    }
  }

  const stops = [
    store.subscribe(follow),
    follower.store.subscribe(() => {
      const now = store.getState();
      const viewDetail = follower.detail();
      const isSame = JSON.stringify(viewDetail) === JSON.stringify(now.viewDetail);
      if (now[key] === view && !isSame) store.setState({ viewDetail });
    }),
  ];
  follow();
  return () => {
    for (const stop of stops) stop();
    leave();
  };
}
