import { boundsOf } from '@pcd/diagram';
import { spanOfLine } from '../builds/diagram-il';
import { colleaguesIn } from '../canvas/presence';
import { isMenuOpen } from '../ui/menu';
import type { Destination, WorkbenchState } from '../workbench/state';
import { paletteCommands } from './commands';
import type { Diagram, DiagramState } from './diagram';

/** While its tab has the focus, the panels around the editor are about this diagram. */
export function followWorkbench(diagram: Diagram, paneId: number): () => void {
  const { store } = diagram.session;
  diagram.paletteCommands = () => paletteCommands(diagram);
  let reached: Destination | undefined;

  function leave(): void {
    if (store.getState().diagram === diagram)
      store.setState({ diagram: undefined, viewDetail: {} });
  }

  function follow(): void {
    const now = store.getState();
    if (now.viewId !== diagram.fileId || now.paneId !== paneId) return leave();
    if (now.diagram !== diagram) {
      const sideTab = now.sideTab === 'io' && !now.isOnline ? 'fboxes' : now.sideTab;
      store.setState({ diagram, sideTab, viewDetail: detailOf(diagram.state) });
      // A frame later the tab is visible, and any dialog has let go of the focus.
      requestAnimationFrame(() => diagram.state.request || isMenuOpen() || diagram.focus());
    } else if (now.destination && now.destination !== reached) {
      const go = wayTo(diagram, now.destination, now);
      if (!go) return;
      reached = now.destination;
      go();
      requestAnimationFrame(() => diagram.focus());
    }
  }

  const stops = [
    store.subscribe(follow),
    diagram.store.subscribe((now, before) => {
      if (store.getState().diagram !== diagram) return;
      const viewDetail = detailOf(now);
      const isSame = JSON.stringify(viewDetail) === JSON.stringify(detailOf(before));
      if (!isSame) store.setState({ viewDetail });
    }),
  ];
  follow();
  return () => {
    for (const stop of stops) stop();
    leave();
  };
}

function detailOf({ page, selection }: DiagramState): Record<string, string> {
  const [item, second] = selection.items;
  return { ...(page && { page: page.id }), ...(item && !second && { item }) };
}

/** Nothing while the check that knows the way is still under way. */
function wayTo(
  diagram: Diagram,
  destination: Destination,
  { check }: WorkbenchState,
): (() => void) | undefined {
  if ('diagram' in destination) return () => diagram.goTo(destination.diagram);
  if ('line' in destination) {
    const span = spanOfLine(check, diagram.view?.path ?? '', destination.line);
    return span && (() => diagram.goTo(span.place));
  }
  return () => {
    const colleagues = colleaguesIn(diagram.file.provider.awareness);
    const colleague = colleagues.find(({ person }) => person.id === destination.personId);
    if (!colleague) return;
    diagram.showPage(colleague.pageId);
    const rects = colleague.items.flatMap((id) => diagram.layout.boxes.get(id)?.rect ?? []);
    const places = colleague.cursor ? [colleague.cursor] : rects;
    if (places.length > 0) diagram.camera.reveal(boundsOf(places));
  };
}
