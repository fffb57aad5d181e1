import { InputError } from '../input-error';
import { decodeText } from '../text';
import { attachmentFiles, type BinaryFolder, readAttachments } from './attachments';
import { ATTACHMENTS_FOLDER, PROJECT_FILE } from './layout';
import { readProjectFolder, type StoredProject } from './read-folder';
import { projectFolderFiles } from './write-folder';
import { type BinaryFile, packZip, unpackZip } from './zip';

const LIMITS = { what: 'A backup', files: 20_000, bytes: 256 * 2 ** 20 };

/** All files of the folder form, with the attached documents. */
export function wholeFolderFiles(stored: StoredProject): BinaryFile[] {
  const encoder = new TextEncoder();
  return [
    ...projectFolderFiles(stored).map(({ path, text }) => ({ path, bytes: encoder.encode(text) })),
    ...attachmentFiles(stored.project, stored.attachments ?? []),
  ];
}

/** A ZIP of the folder form. */
export function packBackup(stored: StoredProject): Promise<Uint8Array> {
  return packZip(wholeFolderFiles(stored));
}

/** Also reads a project folder that someone has zipped, whether from inside or from above. */
export async function unpackBackup(zip: Uint8Array): Promise<StoredProject> {
  const entries = await unpackZip(zip, LIMITS);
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
