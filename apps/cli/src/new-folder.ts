import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@pcd/model';
import { onFile } from '@pcd/model/disk';
import type { BinaryFile } from '@pcd/model/zip';

/** Fills a new or empty folder. It gets all the files, or stays as it was. */
export function writeNewFolder(folder: string, files: BinaryFile[]): void {
  onFile(folder, () => {
    if (existsSync(folder) && readdirSync(folder).length > 0) {
      throw new InputError('This folder is not empty. Give a new or an empty one.', {
        file: folder,
      });
    }
    const firstMade = mkdirSync(folder, { recursive: true });
    const made = firstMade ? [firstMade] : [];
    try {
      // Inside it, as the folder itself may be a drive or the working directory.
      const draft = mkdtempSync(join(folder, '.unfinished-'));
      made.push(draft);
      for (const { path, bytes } of files) {
        mkdirSync(dirname(join(draft, path)), { recursive: true });
        writeFileSync(join(draft, path), bytes, { flag: 'wx' });
      }
      for (const name of readdirSync(draft)) {
        renameSync(join(draft, name), join(folder, name));
        made.push(join(folder, name));
      }
      rmSync(draft, { recursive: true });
    } catch (error) {
      for (const path of made) rmSync(path, { recursive: true, force: true });
      throw error;
    }
  });
}
