import { ArrowLeftRight, Columns2, X } from 'lucide-react';
import type { Action } from '../ui/menu';
import { otherPaneId } from './panes';
import type { Session } from './session';

/** What the mouse can do with the tab that has the focus, for the keyboard. */
export function paneActions(session: Session): Action[] {
  const state = session.store.getState();
  const { viewId, paneId } = state;
  if (viewId === undefined || paneId === undefined) return [];
  return [
    { label: 'Split the editor', icon: Columns2, run: () => session.openBeside(viewId) },
    {
      label: 'Move the tab to the other side',
      icon: ArrowLeftRight,
      run: () => session.moveView(viewId, paneId, otherPaneId(state)),
    },
    { label: 'Close the tab', icon: X, run: () => session.closeView(viewId, paneId) },
  ];
}
