import {
  TextReader,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js';
import { InputError } from '../input-error';
import { decodeText } from '../text';
import { attachmentFiles, type BinaryFolder, readAttachments } from './attachments';
import { ATTACHMENTS_FOLDER, PROJECT_FILE } from './layout';
import { readProjectFolder, type StoredProject } from './read-folder';
import { projectFolderFiles } from './write-folder';

const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
const MAX_ENTRIES = 20_000;

/** A ZIP of the folder form. */
export async function packBackup(stored: StoredProject): Promise<Uint8Array> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const { path, text } of projectFolderFiles(stored))
    await zip.add(path, new TextReader(text));
  // Most documents are compressed already.
  for (const { path, bytes } of attachmentFiles(stored.project, stored.attachments ?? []))
    await zip.add(path, new Uint8ArrayReader(bytes), { level: 0 });
  return zip.close();
}

/** Also reads a project folder that someone has zipped, whether from inside or from above. */
export async function unpackBackup(zip: Uint8Array): Promise<StoredProject> {
  const entries = await unzip(zip);
  const roots = entries
    .map(({ path }) => path.toLowerCase())
    .filter((path) => `/${path}`.endsWith(`/${PROJECT_FILE}`))
    .map((path) => path.slice(0, -PROJECT_FILE.length))
    .filter((folder, _, all) => !all.some((outer) => isAttachedIn(outer, folder)));
  const [root] = roots;
  if (root === undefined) throw new InputError(`This ZIP is no backup: it has no ${PROJECT_FILE}.`);
  if (roots.length > 1)
    throw new InputError('This ZIP holds several projects. Restore one at a time.');

  const files = new Map(
    entries
      .filter(({ path }) => path.toLowerCase().startsWith(root))
      .map(({ path, bytes }) => ({ path: path.slice(root.length), bytes }))
      .map((file) => [file.path.toLowerCase(), file]),
  );
  const folder: BinaryFolder = {
    readBytes: (wanted) => files.get(wanted.normalize().toLowerCase())?.bytes,
    readFile(wanted) {
      const file = files.get(wanted.normalize().toLowerCase());
      return file && { path: file.path, text: decodeText(file.bytes, file.path) };
    },
    listFiles(wanted) {
      const prefix = wanted && `${wanted.normalize().toLowerCase()}/`;
      return [...files.values()]
        .filter(({ path }) => path.toLowerCase().startsWith(prefix))
        .map(({ path }) => path.slice(prefix.length))
        .filter((name) => /^[^./][^/]*$/.test(name));
    },
  };
  const stored = readProjectFolder(folder);
  const attachments = readAttachments(folder, stored.project);
  return attachments.length > 0 ? { ...stored, attachments } : stored;
}

/** An attached document may happen to be called `project.yaml`. */
function isAttachedIn(root: string, folder: string): boolean {
  const owned = new RegExp(`^([^/]+/)?${ATTACHMENTS_FOLDER}( \\d+)?/$`);
  return folder.startsWith(root) && owned.test(folder.slice(root.length));
}

async function unzip(zip: Uint8Array): Promise<{ path: string; bytes: Uint8Array }[]> {
  const reader = new ZipReader(new Uint8ArrayReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    // No checksum covers a name, and a file under a damaged one would just be missing.
    checkLocalFilename: true,
  });
  const files = [];
  let size = 0;
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (entry.directory) continue;
      // The reader stops at the size that an entry declares, so this bounds the memory.
      size += entry.uncompressedSize;
      if (files.length >= MAX_ENTRIES || size > MAX_UNPACKED_BYTES) {
        throw new InputError(
          `A backup may hold at most ${MAX_ENTRIES} files and ${MAX_UNPACKED_BYTES / 2 ** 20} MB.`,
        );
      }
      if (entry.encrypted) throw new InputError('This ZIP has a password. Pack it again without.');
      const path = entry.filename.replaceAll('\\', '/').normalize();
      files.push({ path, bytes: await entry.getData(new Uint8ArrayWriter()) });
    }
    return files;
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError('This is not a ZIP file, or it is damaged.');
  }
}
