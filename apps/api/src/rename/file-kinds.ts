import type { Difference, RenamedUse, Use } from '@pcd/compiler/uses';
import { type FileKind, fileKind } from '@pcd/model';
import { sharedText } from '@pcd/model/documents';
import type * as Y from 'yjs';
import { dormantUses } from './diagram-uses';
import type { PlacedFile, ProjectNames } from './project-names';
import { renameInFupla, renameInGraftec } from './rename-in-diagram';
import { differenceInTargets, type ListTargets, usesOfTargets } from './target-uses';
import { targetsInTest } from './test-uses';
import { renameInIl, replaceWords } from './text-edits';
import { renameInWatchWindow, targetsInWatchWindow } from './watch-uses';

/** How a kind of file takes part in a rename. What the build reads of it is found and checked there. */
export interface Renaming {
  /** The uses that no build reads. */
  usesIn?(file: PlacedFile, names: ProjectNames): Use[];
  /** Where those uses would mean something else afterwards. */
  differenceIn?(
    file: PlacedFile,
    before: ProjectNames,
    after: ProjectNames,
  ): Difference | undefined;
  /** Puts the new names into the file's document. */
  write(document: Y.Doc, uses: RenamedUse[]): void;
}

const IL: Renaming = { write: (document, uses) => renameInIl(sharedText(document), uses) };

function byTargets(list: ListTargets): Omit<Renaming, 'write'> {
  return {
    usesIn: (file, names) => usesOfTargets(list, file, names),
    differenceIn: (file, before, after) => differenceInTargets(list, file, before, after),
  };
}

const TEST: Renaming = {
  ...byTargets(targetsInTest),
  write(document, uses) {
    const replacements = uses.map((use) => ({ ...use, text: use.name }));
    replaceWords(sharedText(document), replacements, { keepColumns: false });
  },
};

const RENAMINGS: Record<FileKind, Renaming> = {
  il: IL,
  include: IL,
  test: TEST,
  fupla: { usesIn: dormantUses, write: renameInFupla },
  graftec: { usesIn: dormantUses, write: renameInGraftec },
  watch: { ...byTargets(targetsInWatchWindow), write: renameInWatchWindow },
};

/** A file with any other ending can still be included. */
export function renamingOf(path: string): Renaming {
  return RENAMINGS[fileKind(path) ?? 'include'];
}

export function usesOutsidePrograms(names: ProjectNames, files = [...names.files.values()]): Use[] {
  return files.flatMap((file) => renamingOf(file.path).usesIn?.(file, names) ?? []);
}
