import { fileDocument, readTextFile, SymbolIndex, symbolsDocument } from '@pcd/model/documents';
import type { SharedDocument } from '../../documents/shared-document';
import { renameSymbols } from '../../rename/rename-symbols';
import type { Session } from '../../workbench/session';
import { viewsOf } from '../../workbench/views';
import type { Rename } from '../rows/history';

const LONGEST_ECHO_MS = 3000;

export function openTable(session: Session, deviceId: string): SharedDocument {
  return session.documents.open(symbolsDocument(deviceId));
}

/** The server's answer can overtake its edit, so this waits until the new names are here. */
export async function renameAndAwait(
  session: Session,
  deviceId: string,
  renames: Rename[],
): Promise<void> {
  await renameSymbols(session, deviceId, renames);
  const { doc } = openTable(session, deviceId);
  const hasArrived = ({ symbol, name }: Rename): boolean =>
    !('id' in symbol) || SymbolIndex.of(doc).get(symbol.id)?.name === name;
  if (renames.every(hasArrived)) return;
  await new Promise<void>((resolve) => {
    const finish = (): void => {
      stopListening();
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(finish, LONGEST_ECHO_MS);
    const stopListening = session.documents.onEdit(() => renames.every(hasArrived) && finish());
  });
}

/** Gives the lines of the project's files, reading each at most once. */
export function lineReader({ store, documents }: Session): (path: string) => string[] {
  const known = new Map<string, string[]>();
  return (path) => {
    if (!known.has(path)) {
      const view = viewsOf(store.getState().tree).find((each) => each.path === path);
      const text = view ? readTextFile(documents.open(fileDocument(view.id)).doc) : '';
      known.set(path, text.split('\n'));
    }
    return known.get(path) ?? [];
  };
}
