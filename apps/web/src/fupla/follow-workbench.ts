import { boundsOf } from '@pcd/diagram';
import { followWorkbench } from '../canvas/follow-workbench';
import { colleaguesIn } from '../canvas/presence';
import { paletteCommands } from './commands';
import type { Diagram, DiagramState } from './diagram';

export function joinWorkbench(diagram: Diagram, paneId: number): () => void {
  diagram.paletteCommands = () => paletteCommands(diagram);
  return followWorkbench(diagram, paneId, {
    key: 'diagram',
    store: diagram.store,
    sideTab: 'fboxes',
    detail: () => detailOf(diagram.state),
    focus: () => void (diagram.state.request ?? diagram.focus()),
    goTo: (place) => diagram.goTo(place),
    goToColleague: (personId) => goToColleague(diagram, personId),
  });
}

function detailOf({ page, selection }: DiagramState): Record<string, string> {
  const [item, second] = selection.items;
  return { ...(page && { page: page.id }), ...(item && !second && { item }) };
}

function goToColleague(diagram: Diagram, personId: string): void {
  const colleagues = colleaguesIn(diagram.file.provider.awareness, 'canvas');
  const colleague = colleagues.find(({ person }) => person.id === personId);
  if (!colleague) return;
  diagram.showPage(colleague.pageId);
  const rects = colleague.items.flatMap((id) => diagram.layout.boxes.get(id)?.rect ?? []);
  const places = colleague.cursor ? [colleague.cursor] : rects;
  if (places.length > 0) diagram.camera.reveal(boundsOf(places));
}
