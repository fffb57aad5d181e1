import { client } from '../api/api';
import { TextHistory } from '../editor/text-history';
import type { Session } from '../workbench/session';

/** A row of the symbol table, or a name that a file declares. The line tells namesakes apart. */
export type SymbolReference = { id: string } | { file: string; name: string; line?: number };

/** Gives symbols new full names, in all files at once. It throws the reason if the server refuses. */
export async function renameSymbols(
  { documents, project, store }: Session,
  deviceId: string,
  renames: { symbol: SymbolReference; name: string }[],
  undo?: () => void,
): Promise<void> {
  await documents.untilSaved();
  await TextHistory.acrossRewrite(
    () => client.rename.symbols.mutate({ projectId: project.id, deviceId, renames }),
    undo,
  );
  // The list would show the former names.
  store.setState({ references: undefined });
}
