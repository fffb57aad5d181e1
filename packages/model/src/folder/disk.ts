import {
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join, posix, relative, sep } from 'node:path';
import { InputError } from '../input-error';
import { decodeText, fileTooLarge, MAX_FILE_BYTES } from '../text';
import type { BinaryFolder } from './attachments';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'Part of this path is a file, not a folder.',
  EEXIST: 'Part of this path is a file, not a folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
};

/** Runs a file operation, and reports its failure in plain words. */
export function onFile<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const reason = error instanceof Error && 'code' in error && REASONS[String(error.code)];
    throw reason ? new InputError(reason, { file }) : error;
  }
}

export function readTextFile(path: string, shownAs: string = path): string {
  return onFile(shownAs, () => {
    if (statSync(path).size > MAX_FILE_BYTES) throw fileTooLarge(shownAs);
    return decodeText(readFileSync(path), shownAs);
  });
}

/** Replaces a file in one step, so that a crash leaves the old content or the new. */
export function replaceFile(path: string, content: string | Uint8Array, mode?: number): void {
  onFile(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const draft = `${path}.${process.pid}.tmp`;
    writeFileSync(draft, content, { mode, flush: true });
    renameSync(draft, path);
  });
}

export interface DiskFolder extends BinaryFolder {
  /** Its place on the disk, in the letter case that it has there. */
  locate(path: string): string | undefined;
  writeFile(file: { path: string; text: string | Uint8Array }): void;
}

/** Finds names in any letter case, as Windows does, and never follows a link out of the folder. */
export function diskFolder(path: string): DiskFolder {
  const root = onFile(path, () => realpathSync(path));

  function locate(wanted: string): string | undefined {
    let found = root;
    for (const part of wanted.split('/').filter(Boolean)) {
      if (!statSync(found, { throwIfNoEntry: false })?.isDirectory()) return undefined;
      const names = readdirSync(found);
      const name = names.includes(part) ? part : names.find((name) => sameName(name, part));
      if (name === undefined) return undefined;
      found = join(found, name);
    }
    if (!statSync(found, { throwIfNoEntry: false })) return undefined;
    const way = relative(root, realpathSync(found));
    return way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : found;
  }

  return {
    locate,
    readFile(wanted) {
      const found = onFile(wanted, () => locate(wanted));
      if (!found || !statSync(found).isFile()) return undefined;
      const spelling = relative(root, found).replaceAll(sep, '/');
      return { path: spelling, text: readTextFile(found, spelling) };
    },
    readBytes(wanted) {
      return onFile(wanted, () => {
        const found = locate(wanted);
        if (!found || !statSync(found).isFile()) return undefined;
        if (statSync(found).size > MAX_FILE_BYTES) throw fileTooLarge(wanted);
        return readFileSync(found);
      });
    },
    listFiles(wanted) {
      const found = onFile(wanted, () => locate(wanted));
      const entries = found ? readdirSync(found, { withFileTypes: true }) : [];
      // macOS leaves a hidden `._name` beside each file on a foreign disk.
      return entries
        .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
        .map(({ name }) => name);
    },
    writeFile({ path: wanted, text }) {
      const parent = locate(posix.dirname(wanted)) ?? join(root, posix.dirname(wanted));
      replaceFile(locate(wanted) ?? join(parent, posix.basename(wanted)), text);
    },
  };
}

function sameName(one: string, other: string): boolean {
  return one.normalize().toLowerCase() === other.normalize().toLowerCase();
}
