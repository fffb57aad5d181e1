import { toast } from 'sonner';
import type { Session } from './session';
import type { WorkbenchState } from './state';
import { viewById } from './views';

/** Its tab has just closed, perhaps on a morning's offline work. */
export function tellOfDeletedFiles({ store }: Session, before: WorkbenchState): void {
  for (const id of before.openViewIds) {
    const view = viewById(before.tree, id);
    if (view?.kind !== 'file' || viewById(store.getState().tree, id)) continue;
    toast.warning(`${view.title} has been deleted. It is in the bin, with all your edits.`, {
      duration: Infinity,
      closeButton: true,
    });
  }
}
