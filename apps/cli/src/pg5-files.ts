import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Device, InputError } from '@pcd/model';
import { onFile } from '@pcd/model/disk';
import { formatFupla } from '@pcd/model/fupla';
import { type BinaryFile, checkFolderSize } from '@pcd/model/zip';
import { importFupla } from '@pcd/pg5/fupla';
import { IMPORT_LIMITS } from '@pcd/pg5/project';
import { printable } from './outcome';

const MOST_NEIGHBOURS = 5000;

/** What an import of this path may read, and the file in it that was meant. */
export function filesToImport(path: string): { files: BinaryFile[]; chosen?: string } {
  const whole = resolve(path);
  if (onFile(path, () => statSync(path)).isDirectory()) return { files: filesBelow(whole) };
  const [folder, name] = [dirname(whole), basename(whole)];
  if (/\.saia5p[jc]$/i.test(name))
    return { files: filesBelow(folder), chosen: `${topOf(folder)}/${name}` };

  return { files: [lazyFile(name, whole), ...neighboursOf(folder, name)], chosen: name };
}

/** A lone file may include others, but may also lie in a home folder. So this looks only so far. */
function neighboursOf(root: string, name: string): BinaryFile[] {
  const files: BinaryFile[] = [];
  const folders = /\.(zip|f[ux]p)$/i.test(name) ? [] : [''];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_NEIGHBOURS) break;
    for (const entry of readableEntries(join(root, folder))) {
      const path = folder + entry.name;
      if (entry.isDirectory() && !entry.name.startsWith('.')) folders.push(`${path}/`);
      else if (entry.isFile() && path !== name) files.push(lazyFile(path, join(root, path)));
    }
  }
  return files;
}

/** What is needed from a closed folder is then reported as missing. */
function readableEntries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** A damaged one is refused: nobody reads a report here, and part of a program must not run. */
export function readFup(path: string): Pick<Device, 'files' | 'symbols'> {
  const [file, fileId] = [basename(path), 'program'];
  const { fupla, symbols, warnings } = importFupla(lazyFile(file, path).bytes, { file, fileId });
  const damage = warnings.find(({ kind }) => kind === 'damaged');
  if (damage)
    throw new InputError(`${printable(damage.message)} pcd import takes what is left.`, damage);
  return {
    files: [
      { id: fileId, name: `${file.slice(0, -4)}.fupla`, linked: true, text: formatFupla(fupla) },
    ],
    symbols,
  };
}

/** Follows no link, as it could lead to anything on the disk. */
function filesBelow(root: string): BinaryFile[] {
  const files: BinaryFile[] = [];
  const folders = [{ place: root, path: topOf(root) }];
  let size = 0;
  for (const folder of folders) {
    for (const entry of onFile(folder.place, () =>
      readdirSync(folder.place, { withFileTypes: true }),
    )) {
      const [place, path] = [join(folder.place, entry.name), `${folder.path}/${entry.name}`];
      if (entry.name.startsWith('.')) continue;
      if (entry.isDirectory()) folders.push({ place, path });
      else if (entry.isFile()) {
        files.push(lazyFile(path, place));
        size += onFile(place, () => statSync(place)).size;
      }
      checkFolderSize(files.length + folders.length, size, IMPORT_LIMITS);
    }
  }
  return files;
}

/** The folder's name tells which device in it is the present one. */
function topOf(folder: string): string {
  return basename(folder).replace(/^\.+/, '') || 'Project';
}

function lazyFile(path: string, place: string): BinaryFile {
  let bytes: Uint8Array | undefined;
  return {
    path,
    get bytes() {
      return (bytes ??= onFile(place, () => {
        const stats = statSync(place);
        if (!stats.isFile()) throw new InputError('This is not a file.', { file: place });
        checkFolderSize(1, stats.size, IMPORT_LIMITS);
        return readFileSync(place);
      }));
    },
  };
}
