import { followWorkbench } from '../canvas/follow-workbench';
import { paletteCommands as fuplaCommands } from '../fupla/commands';
import type { ChartView } from './chart-view';
import { commandsBesideCode, paletteCommands } from './commands';

/** `editor` holds both the chart and the code. */
export function joinWorkbench(
  view: ChartView,
  paneId: number,
  editor: () => HTMLElement | null,
): () => void {
  const { store } = view.session;
  view.paletteCommands = () => {
    const { code } = view.state;
    return code && view.focusedPart === 'code'
      ? [...fuplaCommands(code), ...commandsBesideCode(view)]
      : paletteCommands(view);
  };

  // The FBox selector and Fupla's properties serve the code beside the chart.
  function shareCode(): void {
    const { chart, diagram } = store.getState();
    const { code } = view.state;
    if (chart === view && diagram !== code) store.setState({ diagram: code });
    if (chart !== view && diagram && diagram === code) store.setState({ diagram: undefined });
  }

  const leave = followWorkbench(view, paneId, {
    key: 'chart',
    store: view.store,
    sideTab: 'properties',
    detail() {
      const page = view.state.selection?.element?.id ?? view.shownId;
      return { ...(page && { page }) };
    },
    focus: () => void (editor()?.contains(document.activeElement) || view.focus()),
    goTo: (place) => view.goTo(place),
  });
  const stops = [leave, store.subscribe(shareCode), view.store.subscribe(shareCode)];
  shareCode();
  return () => stops.forEach((stop) => stop());
}
