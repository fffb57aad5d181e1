import { statSync } from 'node:fs';
import { join } from 'node:path';
import {
  fileKind,
  InputError,
  isDiagramFile,
  parsePages,
  parseWatchWindow,
  type ProjectContent,
  sourceFiles,
} from '@pcd/model';
import { diskFolder, onFile } from '@pcd/model/disk';
import {
  PROJECT_FILE,
  readAttachments,
  readProjectFolder,
  type StoredProject,
} from '@pcd/model/folder';

/** With its attached documents. A message names the file with this folder's path. */
export function readWholeFolder(path: string): Required<StoredProject> {
  const folder = onFile(path, () => statSync(path)).isDirectory() && diskFolder(path);
  if (!folder || !folder.readFile(PROJECT_FILE)) {
    throw new InputError(`Give a project folder, which has a ${PROJECT_FILE}.`, { file: path });
  }
  return withinFolder(path, () => {
    const stored = readProjectFolder(folder);
    checkDiagrams(stored.project);
    return { ...stored, attachments: readAttachments(folder, stored.project) };
  });
}

function checkDiagrams(project: ProjectContent): void {
  for (const { path, text } of sourceFiles(project)) {
    if (isDiagramFile(path)) parsePages(text, path);
    else if (fileKind(path) === 'watch') parseWatchWindow(text, path);
  }
}

function withinFolder<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { file: join(path, error.file ?? ''), line: error.line });
  }
}
