import type { KeyboardEvent } from 'react';
import type { Session } from '../workbench/session';

/** Ctrl+Z and Ctrl+Y for the views that edit the project's tree. */
export function undoKeys(session: Session): (event: KeyboardEvent) => void {
  return (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    const { treeHistory, project } = session;
    if (project.readOnly) return;
    if (key === 'y' || event.shiftKey) treeHistory.redo();
    else treeHistory.undo();
  };
}
