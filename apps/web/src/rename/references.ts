import type { Outputs } from '@pcd/api/router';
import { attempt, client } from '../api/api';
import type { Session } from '../workbench/session';
import type { SymbolReference } from './rename-symbols';

export type References = Outputs['rename']['references'];

/** A symbol of the active device, or whichever is named at a place. */
export type SymbolOrPlace =
  SymbolReference | { file: string; elementId?: string | undefined; line: number; column: number };

export async function findReferences(
  { documents, project, store }: Session,
  symbol: SymbolOrPlace,
): Promise<References> {
  const { deviceId } = store.getState();
  if (!deviceId) throw new Error('Symbols belong to a device, and this project has none.');
  await documents.untilSaved();
  return client.rename.references.query({ projectId: project.id, deviceId, symbol });
}

/** Lists the uses of a symbol in the lower panel. A failure is shown, not thrown. */
export function showReferences(session: Session, symbol: SymbolOrPlace): Promise<void> {
  return attempt(async () => {
    const references = await findReferences(session, symbol);
    session.store.setState({ references, bottomTab: 'references' });
  });
}
