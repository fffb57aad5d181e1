import { type FileMove, includeMender, type PathEdit } from '@pcd/compiler';
import { type FileKind, fileKind } from '@pcd/model';
import {
  fileDocument,
  type OpenDocument,
  placedFiles,
  readTree,
  sharedIlTexts,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import { openerOf, type Snapshot } from '../documents/document-store';

const KINDS_WITH_IL: (FileKind | undefined)[] = ['il', 'include', 'graftec'];

/** The paths that files had before they were renamed or moved, by their ids. */
export type FormerPaths = Record<string, string>;

export interface BrokenIncludes {
  fileId: string;
  path: string;
  isReadOnly: boolean;
  /** Each with the place of its text among those of the file. */
  edits: (PathEdit & { textIndex: number })[];
}

/** Reads every IL file of the project, so it belongs in a worker. */
export function findBrokenIncludes(job: {
  snapshot: Snapshot;
  formerPaths: FormerPaths;
}): BrokenIncludes[] {
  return brokenIncludes(openerOf(job.snapshot), job.formerPaths, () => true);
}

/** Looks again at the files as they are now. Gives the number of lines that it has mended. */
export function mendIncludes(
  open: OpenDocument,
  formerPaths: FormerPaths,
  fileIds: string[],
): number {
  const broken = brokenIncludes(open, formerPaths, (id) => fileIds.includes(id));
  const writable = broken.filter(({ isReadOnly }) => !isReadOnly);
  for (const { fileId, edits } of writable) {
    const file = open(fileDocument(fileId));
    const texts = sharedIlTexts(file);
    file.transact(() => {
      for (const { textIndex, offset, length, text } of edits) {
        texts[textIndex]?.delete(offset, length);
        texts[textIndex]?.insert(offset, text);
      }
    });
  }
  return writable.flatMap(({ edits }) => edits).length;
}

function brokenIncludes(
  open: OpenDocument,
  formerPaths: FormerPaths,
  isWanted: (fileId: string) => boolean,
): BrokenIncludes[] {
  const former = new Map(Object.entries(formerPaths));
  const files = placedFiles(readTree(open(TREE_DOCUMENT))).map((placed) => {
    const move: FileMove = {
      before: former.get(placed.file.id) ?? placed.path,
      after: placed.path,
    };
    return { ...placed, move };
  });
  const editsFor = includeMender(files.map(({ move }) => move));

  return files
    .filter(({ file }) => isWanted(file.id) && KINDS_WITH_IL.includes(fileKind(file.name)))
    .map(({ file, device, path, move }) => ({
      fileId: file.id,
      path,
      isReadOnly: Boolean(file.readOnly || device?.readOnly),
      edits: sharedIlTexts(open(fileDocument(file.id))).flatMap((text, textIndex) =>
        editsFor(move, text.toString()).map((edit) => ({ ...edit, textIndex })),
      ),
    }))
    .filter(({ edits }) => edits.length > 0);
}
