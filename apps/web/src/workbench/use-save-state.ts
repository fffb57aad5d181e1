import { useSyncExternalStore } from 'react';
import type { SaveState } from '../documents/shared-document';
import { useSession } from './session';

export function useSaveStateIs(wanted: SaveState): boolean {
  const { documents } = useSession();
  return useSyncExternalStore(documents.onStateChange, () => documents.saveState === wanted);
}
