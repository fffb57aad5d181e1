import {
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js';
import { InputError } from '../input-error';

export interface BinaryFile {
  /** With `/` between its parts. */
  path: string;
  bytes: Uint8Array;
}

export interface ZippedFile extends BinaryFile {
  /** The bytes of its path, if the ZIP does not say what they mean. `path` takes them for code page 437. */
  rawPath: Uint8Array | undefined;
}

export interface FolderLimits {
  /** Starts the refusal, as in `A backup`. */
  what: string;
  files: number;
  bytes: number;
}

const COMPRESSED_ALREADY = /\.(zip|7z|gz|jar|gif|jpe?g|png|webp|pdf|docx|xlsx|mp4)$/i;
const OUTSIDE = /^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i;

export async function packZip(files: BinaryFile[]): Promise<Uint8Array> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const { path, bytes } of files)
    await zip.add(
      path,
      new Uint8ArrayReader(bytes),
      COMPRESSED_ALREADY.test(path) ? { level: 0 } : {},
    );
  return zip.close();
}

export function checkFolderSize(files: number, bytes: number, limits: FolderLimits): void {
  if (files <= limits.files && bytes <= limits.bytes) return;
  const most = `${limits.files} files and ${limits.bytes / 2 ** 20} MB`;
  throw new InputError(`${limits.what} may hold at most ${most}.`);
}

/** With `onDamaged`, an entry that cannot be unpacked is left out. Without, it fails the whole. */
export async function unpackZip(
  zip: Uint8Array,
  limits: FolderLimits,
  onDamaged?: (path: string) => void,
): Promise<ZippedFile[]> {
  const files: ZippedFile[] = [];
  for (const [path, entry] of await entriesOf(zip, limits)) {
    const bytes = await entry.getData(new Uint8ArrayWriter()).catch(() => undefined);
    if (bytes)
      files.push({ path, bytes, rawPath: entry.filenameUTF8 ? undefined : entry.rawFilename });
    else if (onDamaged) onDamaged(path);
    else throw damaged();
  }
  return files;
}

/** Judges the whole directory before anything is unpacked, so that a refusal is quick. */
async function entriesOf(zip: Uint8Array, limits: FolderLimits): Promise<[string, FileEntry][]> {
  const reader = new ZipReader(new Uint8ArrayReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    // No checksum covers a name, and a file under a damaged one would just be missing.
    checkLocalFilename: true,
    // Our own check also knows backslashes, and names the entry.
    filenameValidation: 'tolerant',
  });
  const entries: [string, FileEntry][] = [];
  let [count, size] = [0, 0];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      const path = entry.filename.replaceAll('\\', '/').normalize();
      if (OUTSIDE.test(path)) throw escaping(path);
      // The reader stops at the size that an entry declares, so this bounds the memory.
      checkFolderSize(++count, (size += entry.uncompressedSize), limits);
      if (entry.directory || path.endsWith('/')) continue;
      if (entry.encrypted) throw new InputError('This ZIP has a password. Pack it again without.');
      entries.push([path.replace(/^(\.\/)+/, ''), entry]);
    }
    return entries;
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

function escaping(path: string): InputError {
  return new InputError(`The entry ${JSON.stringify(path)} of this ZIP leads out of its folder.`);
}

function damaged(): InputError {
  return new InputError('This is not a ZIP file, or it is damaged.');
}
