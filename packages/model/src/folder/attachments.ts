import { z } from 'zod';
import { type AttachedFile, attachmentName, MAX_ATTACHMENT_BYTES } from '../attachment';
import { filePath } from '../device-sources';
import { InputError } from '../input-error';
import { freeName, nameSchema } from '../names';
import type { ProjectContent } from '../project';
import { ATTACHMENTS_FILE, ATTACHMENTS_FOLDER, formatSchema } from './layout';
import { parseSettings } from './parse-settings';
import type { Folder } from './read-folder';
import { yamlFile } from './write-folder';

const ATTACHMENTS_FORMAT = 1;
const WINDOWS_LITTER = /^(thumbs\.db|desktop\.ini|~\$.*)$/i;

const listSchema = z.strictObject({
  format: formatSchema(ATTACHMENTS_FORMAT),
  attachments: z.array(z.strictObject({ name: nameSchema, description: z.string().optional() })),
});

export interface BinaryFolder extends Folder {
  readBytes(path: string): Uint8Array | undefined;
}

interface Owner {
  deviceId: string | null;
  list: string;
  folder: string;
}

/** What the attachments add to the folder form: their contents, and a list for each owner. */
export function attachmentFiles(
  project: ProjectContent,
  attachments: AttachedFile[],
): { path: string; bytes: Uint8Array }[] {
  return ownersIn(project).flatMap((owner) => {
    const own = attachments.filter(({ deviceId }) => deviceId === owner.deviceId);
    if (own.length === 0) return [];
    const { text } = yamlFile(owner.list, {
      format: ATTACHMENTS_FORMAT,
      attachments: own.map(({ name, description }) => ({ name, description })),
    });
    return [
      { path: owner.list, bytes: new TextEncoder().encode(text) },
      ...own.map(({ name, bytes }) => ({ path: filePath(owner.folder, name), bytes })),
    ];
  });
}

/** A file that someone has put into the folder counts without being listed. */
export function readAttachments(folder: BinaryFolder, project: ProjectContent): AttachedFile[] {
  return ownersIn(project).flatMap((owner) => {
    const list = folder.readFile(owner.list);
    const listed = list ? parseSettings(list.text, list.path, listSchema).attachments : [];
    const listedNames = new Set(listed.map(({ name }) => name.normalize().toLowerCase()));
    const unlisted = folder
      .listFiles(owner.folder)
      .filter((name) => !listedNames.has(name.toLowerCase()) && !WINDOWS_LITTER.test(name))
      .sort();

    return [...listed, ...unlisted.map((name) => ({ name }))].map((entry) => {
      const file = filePath(owner.folder, entry.name);
      const bytes = folder.readBytes(file);
      if (!bytes)
        throw new InputError(`${entry.name} is listed here, but missing.`, { file: owner.list });
      if (bytes.length > MAX_ATTACHMENT_BYTES) {
        const limit = `${MAX_ATTACHMENT_BYTES / 2 ** 20} MB`;
        throw new InputError(`An attached document may have at most ${limit}.`, { file });
      }
      const isValid = nameSchema.safeParse(entry.name).success;
      const name = isValid ? entry.name : attachmentName(entry.name);
      return { ...entry, deviceId: owner.deviceId, name, bytes };
    });
  });
}

function ownersIn({ devices }: ProjectContent): Owner[] {
  const deviceNames = devices.map(({ name }) => name);
  return [
    // A device may have the name that the project's folder would.
    { deviceId: null, list: ATTACHMENTS_FILE, folder: freeName(ATTACHMENTS_FOLDER, deviceNames) },
    ...devices.map(({ id, name }) => ({
      deviceId: id,
      list: filePath(name, ATTACHMENTS_FILE),
      folder: filePath(name, ATTACHMENTS_FOLDER),
    })),
  ];
}
