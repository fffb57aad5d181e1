import {
  type AttachedFile,
  attachmentName,
  freeName,
  MAX_ATTACHMENT_BYTES,
  MAX_BACKED_UP_ATTACHMENT_BYTES,
} from '@pcd/model';
import { type BinaryFile, packZip } from '@pcd/model/zip';
import type { Importing } from './importing';
import { folderOf, isWithin, nameOf } from './source-folder';

/** A device's folder, or the project's, which has no id. */
export interface OwnedFolder {
  deviceId: string | null;
  folder: string;
}

/** A document to attach: one file, or several that go into a ZIP. */
interface Parcel {
  name: string;
  description: string | undefined;
  files: BinaryFile[];
  isZip: boolean;
}

export const REPORT_NAME = 'Import report.txt';
const ORIGINALS = 'PG5 files.zip';
/** Attachments have no folders, and a panel's pictures would drown the documents. */
const MOST_LOOSE_FILES = 20;
const ROOM_FOR_REPORT = 8 * 2 ** 20;
/** What PG5 makes itself, by the path from the device's folder. */
const MADE_BY_PG5 = [
  /^(backups|downloads|lst|obj|sym)\//i,
  /\.(ob[jx]|lst|ma[kp]|pc[dx]|fbd|fuc|prb|err|log|scfg|sprg|spcd|saiasd5|hdf|lfo|wsr|wrfiles)$/i,
  /^(_.*\.(src|inc|sy5)|~.*|[^/]*\.(sym|dat)|bkpthist\.ini)$/i,
];

/** Keeps every file that is not in the project as it was. The innermost owner comes first. */
export async function attachTheRest(
  importing: Importing,
  files: BinaryFile[],
  owners: OwnedFolder[],
): Promise<AttachedFile[]> {
  const left = new Set(files.filter((file) => importing.fates.get(file) !== 'copied'));
  const attachments: AttachedFile[] = [];
  for (const { deviceId, folder } of owners) {
    const own = [...left].filter(({ path }) => deviceId === null || isWithin(path, folder));
    for (const file of own) left.delete(file);
    const names = new Set([REPORT_NAME.toLowerCase()]);
    for (const parcel of parcelsOf(importing, own, folder)) {
      const valid = attachmentName(parcel.name);
      const name = names.has(valid.toLowerCase()) ? freeName(valid, names) : valid;
      names.add(name.toLowerCase());
      const bytes = await contentOf(importing, parcel, folder);
      attachments.push({ deviceId, name, description: parcel.description, bytes });
    }
  }
  return withinLimits(importing, attachments);
}

function parcelsOf({ fates }: Importing, files: BinaryFile[], folder: string): Parcel[] {
  const groups = new Map<string, BinaryFile[]>();
  for (const file of files) {
    const fate = fates.get(file);
    const path = pathFrom(folder, file.path);
    const [top = '', ...below] = path.split('/');
    const isMade = MADE_BY_PG5.some((pattern) => pattern.test(path));
    const isOriginal = fate === 'converted' || (!fate && isMade);
    const key = isOriginal ? ORIGINALS : below.length > 0 && !fate ? `${top}.zip` : '';
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(file);
  }
  return [...groups].flatMap(([name, members]): Parcel[] => {
    if (name === ORIGINALS) {
      const description = 'The originals of what was converted, and what PG5 made from them';
      return [{ name, description, files: members, isZip: true }];
    }
    if (name && members.length > MOST_LOOSE_FILES)
      return [
        { name, description: `A folder of ${members.length} files`, files: members, isZip: true },
      ];
    return members.map((file) => {
      const from = folderOf(pathFrom(folder, file.path));
      const description = from ? `From the folder ${from}` : undefined;
      return { name: nameOf(file.path), description, files: [file], isZip: false };
    });
  });
}

async function contentOf(
  importing: Importing,
  { name, files, isZip }: Parcel,
  folder: string,
): Promise<Uint8Array> {
  const [first] = files;
  if (first) importing.progress(first, `Attaching ${name}`, 0);
  // A ZIP may hold two entries of one name, but cannot be written so.
  const byPath = new Map(files.map(({ path, bytes }) => [pathFrom(folder, path), bytes]));
  const bytes =
    first && !isZip
      ? first.bytes
      : await packZip([...byPath].map(([path, bytes]) => ({ path, bytes })));
  for (const file of files) importing.finished(file);
  return bytes;
}

/** The largest give way, as the program matters more. */
function withinLimits(importing: Importing, attachments: AttachedFile[]): AttachedFile[] {
  const leftOut = new Set<AttachedFile>();
  let total = ROOM_FOR_REPORT;
  for (const attachment of attachments.toSorted((a, b) => a.bytes.length - b.bytes.length)) {
    const { name, bytes } = attachment;
    total += bytes.length;
    if (bytes.length <= MAX_ATTACHMENT_BYTES && total <= MAX_BACKED_UP_ATTACHMENT_BYTES) continue;
    const limits = `${MAX_ATTACHMENT_BYTES / 2 ** 20} MB each and ${MAX_BACKED_UP_ATTACHMENT_BYTES / 2 ** 20} MB in all`;
    importing.warn('missing', { path: name }, `It is not attached: an import may bring ${limits}.`);
    leftOut.add(attachment);
  }
  return attachments.filter((attachment) => !leftOut.has(attachment));
}

function pathFrom(folder: string, path: string): string {
  return folder && isWithin(path, folder) ? path.slice(folder.length + 1) : path;
}
