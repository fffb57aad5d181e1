/** A row of tabs with the editor below it. */
export interface Pane {
  id: number;
  viewIds: string[];
  /** The one that it shows. */
  viewId: string;
}

/** The editor area: no pane, one, or two side by side. No pane is empty. */
export interface PaneLayout {
  panes: Pane[];
  /** Of the pane with the focus. */
  paneId: number | undefined;
}

export const NO_PANES: PaneLayout = { panes: [], paneId: undefined };

export function focusedPane({ panes, paneId }: PaneLayout): Pane | undefined {
  return panes.find(({ id }) => id === paneId);
}

/** The pane beside the focused one, or the id that it would get. */
export function otherPaneId({ panes, paneId }: PaneLayout): number {
  return panes.find(({ id }) => id !== paneId)?.id ?? (paneId === 0 ? 1 : 0);
}

/** Where a view opens unless the user says: where it is open already, or else at the focus. */
export function paneIdFor({ panes, paneId }: PaneLayout, viewId: string): number {
  const holders = panes.filter(({ viewIds }) => viewIds.includes(viewId));
  return (holders.find(({ id }) => id === paneId) ?? holders[0])?.id ?? paneId ?? 0;
}

/** Shows a view and gives it the focus. With `before`, its tab goes in front of that one. */
export function withView(
  { panes }: PaneLayout,
  paneId: number,
  viewId: string,
  before?: string,
): PaneLayout {
  const known = panes.find(({ id }) => id === paneId);
  if (!known) return { panes: [...panes, { id: paneId, viewIds: [viewId], viewId }], paneId };

  const placed = known.viewIds.flatMap((id) => {
    if (id === before) return [viewId, id];
    return before !== undefined && id === viewId ? [] : [id];
  });
  const changed = { id: paneId, viewIds: [...new Set([...placed, viewId])], viewId };
  return { panes: panes.map((pane) => (pane === known ? changed : pane)), paneId };
}

/** Closes tabs. A pane then shows the nearest tab to the left, and goes with its last one. */
export function withoutViews(
  layout: PaneLayout,
  isClosing: (viewId: string, paneId: number) => boolean,
): PaneLayout {
  const panes = layout.panes.flatMap((pane) => {
    const viewIds = pane.viewIds.filter((id) => !isClosing(id, pane.id));
    if (viewIds.length === pane.viewIds.length) return [pane];
    const upToShown = pane.viewIds.slice(0, pane.viewIds.indexOf(pane.viewId) + 1);
    const viewId = upToShown.findLast((id) => viewIds.includes(id)) ?? viewIds[0];
    return viewId === undefined ? [] : [{ id: pane.id, viewIds, viewId }];
  });
  return { panes, paneId: (focusedPane({ ...layout, panes }) ?? panes[0])?.id };
}
