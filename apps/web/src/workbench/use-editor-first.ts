import { fileDocument } from '@pcd/model/documents';
import { useEffect } from 'react';
import { type Session, useSession, useWorkbench } from './session';
import { viewById } from './views';

/** The file may be slow to come, and a hidden tab has no frames. */
const LONGEST_WAIT_MS = 1500;

/** Lets the rest of the active device load, once the editor that led to it has been painted. */
export function useEditorFirst(): void {
  const session = useSession();
  const deviceId = useWorkbench((state) => state.deviceId);
  const isEditorShown = useWorkbench((state) => state.isEditorShown);

  useEffect(() => {
    if (!deviceId || isEditorShown) return;
    let isCurrent = true;
    void Promise.race([untilPainted(session), pause(LONGEST_WAIT_MS)]).then(() => {
      if (isCurrent) session.store.setState({ isEditorShown: true });
    });
    return () => void (isCurrent = false);
  }, [session, deviceId, isEditorShown]);
}

async function untilPainted({ store, documents }: Session): Promise<void> {
  const { tree, viewId } = store.getState();
  const view = viewById(tree, viewId);
  if (view?.kind !== 'file') return;
  const file = documents.open(fileDocument(view.id));
  await documents.until(() => file.isLoaded);
  // An editor learns its size in one frame, and draws in the next.
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  await pause(0);
}

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
