import { SharedDocument } from '../documents/shared-document';
import type { CopyKey } from './document-copy';

/** Opens a document only to have its unsent edits saved, and tells how that ended. */
export function sendUnsent(key: CopyKey): Promise<'saved' | 'refused' | 'offline'> {
  return new Promise((resolve) => {
    let isOver = false;
    const document = new SharedDocument(key, () => {
      const { saveState, isCutOff, isMerged, provider } = document;
      const isSaved = saveState === 'saved' && isMerged && provider.synced;
      if (isOver || !(isSaved || isCutOff || saveState === 'refused')) return;
      isOver = true;
      // The provider tells of a refusal just after it has told that the socket has closed.
      setTimeout(() => {
        resolve(isSaved ? 'saved' : document.saveState === 'refused' ? 'refused' : 'offline');
        document.close();
      });
    });
    // Nobody is to be shown in the file.
    document.provider.awareness.setLocalState(null);
  });
}
