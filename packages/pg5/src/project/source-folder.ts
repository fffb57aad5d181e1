import type { BinaryFile } from '@pcd/model/zip';

const LITTER = /(^|\/)(\.[^/]*|__macosx)(\/|$)|(^|\/)(thumbs\.db|desktop\.ini)$/i;

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** Of one of our paths, or of one that PG5 wrote. */
export function nameOf(path: string): string {
  return path.slice(path.search(/[^\\/]*$/));
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, '');
}

/** In small letters, and without its dot. */
export function endingOf(path: string): string {
  return /\.([^./\\]*)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

export function isAbsolute(written: string): boolean {
  return /^\s*([a-z]:)?[\\/]/i.test(written);
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '' || keyOf(path).startsWith(`${keyOf(folder)}/`);
}

/** The files that were handed in. It finds them as Windows would, and never anything outside them. */
export class SourceFolder {
  readonly files: BinaryFile[];
  private readonly byPath = new Map<string, BinaryFile[]>();
  private readonly byFolder = new Map<string, BinaryFile[]>();

  constructor(files: BinaryFile[]) {
    this.files = files.filter(({ path }) => !LITTER.test(path));
    this.files.sort((a, b) => (a.path < b.path ? -1 : 1));
    for (const file of this.files) {
      addTo(this.byPath, keyOf(file.path), file);
      addTo(this.byFolder, keyOf(folderOf(file.path)), file);
    }
  }

  /** Those that Windows would take for an earlier one. */
  get namesakes(): BinaryFile[] {
    return [...this.byPath.values()].flatMap((alike) => alike.slice(1));
  }

  filesIn(folder: string): BinaryFile[] {
    return this.byFolder.get(keyOf(folder)) ?? [];
  }

  /**
   * Takes a path as PG5 wrote it, seen from each folder in turn. An absolute one is from the
   * author's machine, so its longest end counts that leads to a file here.
   */
  find(written: string, ...folders: string[]): BinaryFile | undefined {
    const parts = written.trim().split(/[\\/]+/);
    const ways = isAbsolute(written)
      ? parts.slice(-20).map((_, at, end) => end.slice(at))
      : [parts];
    for (const way of ways) {
      for (const folder of folders) {
        const path = follow(folder, way);
        const found = path === undefined ? undefined : this.at(path);
        if (found) return found;
      }
    }
    return undefined;
  }

  private at(path: string): BinaryFile | undefined {
    const alike = this.byPath.get(keyOf(path)) ?? [];
    return alike.find((file) => file.path === path) ?? alike[0];
  }
}

function follow(folder: string, way: string[]): string | undefined {
  const parts = folder ? folder.split('/') : [];
  for (const part of way) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (!/^\.{0,2}$/.test(part)) parts.push(part);
  }
  return parts.join('/');
}

function keyOf(path: string): string {
  return path.normalize().toLowerCase();
}

function addTo(lists: Map<string, BinaryFile[]>, key: string, file: BinaryFile): void {
  const list = lists.get(key);
  if (list) list.push(file);
  else lists.set(key, [file]);
}
