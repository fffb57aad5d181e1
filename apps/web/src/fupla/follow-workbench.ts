import { followWorkbench } from '../canvas/follow-workbench';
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
  });
}

function detailOf({ page, selection }: DiagramState): Record<string, string> {
  const [item, second] = selection.items;
  return { ...(page && { page: page.id }), ...(item && !second && { item }) };
}
