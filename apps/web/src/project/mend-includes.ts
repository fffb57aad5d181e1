import { placedFiles, type ProjectTree } from '@pcd/model/documents';
import { toast } from 'sonner';
import type * as Y from 'yjs';
import { attempt, client } from '../api/api';
import { countOf } from '../ui/parts';
import type { Session } from '../workbench/session';

/** Follows the user's own renames, and those that they undo, until the returned function is called. */
export function watchRenames(session: Session): () => void {
  const { tree, store } = session;
  let last = store.getState().tree;

  // The session listens too, and has taken in the change by now.
  function onChange(
    _update: Uint8Array,
    _origin: unknown,
    _tree: Y.Doc,
    change: Y.Transaction,
  ): void {
    const before = last;
    last = store.getState().tree;
    if (change.local && before && last) offerToMendIncludes(session, formerPaths(before, last));
  }
  tree.on('update', onChange);
  return () => tree.off('update', onChange);
}

/** Takes the paths that files had, by their ids. */
export function offerToMendIncludes(session: Session, formerPaths: Record<string, string>): void {
  if (Object.keys(formerPaths).length === 0) return;
  const { documents, project } = session;
  const moves = { projectId: project.id, formerPaths };

  async function mend(fileIds: string[]): Promise<void> {
    await documents.untilSaved();
    const { lines } = await client.content.mendIncludes.mutate({ ...moves, fileIds });
    toast.success(`Mended ${countOf(lines, 'line')}.`);
  }

  void attempt(async () => {
    await documents.until(() => !documents.hasUnsavedEdits);
    const broken = await client.content.findBrokenIncludes.mutate(moves);
    if (broken.length === 0) return;
    const lines = broken.reduce((sum, file) => sum + file.lines, 0);
    const fileIds = broken.filter(({ isReadOnly }) => !isReadOnly).map(({ fileId }) => fileId);
    const places = broken.map(({ path, isReadOnly }) => path + (isReadOnly ? ' (read-only)' : ''));
    const more = places.length > 3 ? ` and ${countOf(places.length - 3, 'more file')}` : '';
    toast.warning(`The old path is still in ${countOf(lines, 'line')}.`, {
      description: `In ${places.slice(0, 3).join(', ')}${more}.`,
      duration: Infinity,
      action: fileIds.length > 0 && {
        label: 'Mend',
        onClick: () => void attempt(() => mend(fileIds)),
      },
    });
  });
}

function formerPaths(before: ProjectTree, after: ProjectTree): Record<string, string> {
  const paths = new Map(placedFiles(after).map(({ file, path }) => [file.id, path]));
  const moved = placedFiles(before).filter(
    ({ file, path }) => (paths.get(file.id) ?? path) !== path,
  );
  return Object.fromEntries(moved.map(({ file, path }) => [file.id, path]));
}
