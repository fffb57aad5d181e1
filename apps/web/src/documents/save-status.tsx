import { type ReactNode, useSyncExternalStore } from 'react';
import { RefusedEditsDialog } from '../offline/unsent-edits';
import { useSession } from '../workbench/session';
import type { ProjectDocuments } from './project-documents';

export function SaveStatus(): ReactNode {
  const { documents, me, showDialog } = useSession();
  const text = useSyncExternalStore(documents.onStateChange, () => describeSaving(documents));
  const explain = (): void =>
    showDialog(<RefusedEditsDialog userId={me.id} onClose={() => showDialog()} />);
  return (
    <span role="status" aria-label="Save state" className="min-w-10 text-right font-medium">
      {text === REFUSED ? (
        <button type="button" className="h-6.5 underline" onClick={explain}>
          {text}
        </button>
      ) : (
        text
      )}
    </span>
  );
}

const REFUSED = 'Not saved · the server refused your edits';

function describeSaving(documents: ProjectDocuments): string {
  const { saveState, hasUnsavedEdits, hasEditsAtRisk, cannotKeepEdits } = documents;
  switch (saveState) {
    case 'saved':
      return 'Saved';
    case 'saving':
      return 'Saving';
    case 'offline':
      if (cannotKeepEdits) return 'Offline · keep this tab open to save your edits';
      if (hasEditsAtRisk) return 'Offline · storing your edits in this browser';
      return hasUnsavedEdits ? 'Offline · your edits are kept in this browser' : 'Offline';
    case 'refused':
      return REFUSED;
  }
}
