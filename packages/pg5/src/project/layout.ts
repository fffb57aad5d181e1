import { InputError } from '@pcd/model';
import type { BinaryFile } from '@pcd/model/zip';
import type { Importing } from './importing';
import { type Ini, numberedSections, sectionOf, settingOf, valueOf } from './ini';
import { endingOf, folderOf, isWithin, nameOf, stemOf } from './source-folder';

/** What a source holds. Without devices, it is loose files. */
export interface Layout {
  name: string | undefined;
  description: string;
  folder: string;
  /** The `.saia5pc` of each device. */
  devices: BinaryFile[];
  commonFiles: BinaryFile[];
}

/** PG5 keeps earlier copies of a device's files there. */
const COPIES = /(^|\/)backups$/i;

export function layoutOf(importing: Importing): Layout {
  const { chosen } = importing.options;
  const files = importing.source.files.filter(({ path }) => (chosen ?? path) === path);
  const [project, ...others] = outermost(files, 'saia5pj');
  if (project && others.length > 0) throw several('projects', [project, ...others]);
  if (project) return projectLayout(importing, project);

  const devices = devicesAmong(files);
  const [first, second] = devices;
  const folder = first && !second ? folderOf(first.path) : sharedFolder(files);
  return {
    name: second && (nameOf(folder) || undefined),
    description: '',
    folder,
    devices,
    commonFiles: [],
  };
}

function projectLayout(importing: Importing, file: BinaryFile): Layout {
  const { source } = importing;
  const folder = folderOf(file.path);
  const ini = importing.iniOf(file);
  const head = sectionOf(ini, 'Project');
  const listed = numberedSections(ini, 'CPU');
  const present = devicesAmong(
    source.files.filter(({ path }) => isWithin(path, folder)),
    listed.length > 0,
  );
  importing.checkCount(file, head, 'NumberOfCpus', listed.length);

  const devices = listed.flatMap((section) => {
    const { value: path = '', line = section.line } = settingOf(section, 'Path') ?? {};
    const found = deviceAt(importing, path, folder, present);
    if (!found) importing.warn('missing', file, `The device "${path}" is not here.`, line);
    return found ?? [];
  });
  // A damaged list must not hide the devices that are there.
  const isWhole = Number(valueOf(head, 'NumberOfCpus') || NaN) <= listed.length;
  if (!head)
    importing.warn('damaged', file, 'It has no [Project], so all devices here are taken.', 1);
  const taken = new Set(isWhole ? devices : [...devices, ...present]);
  for (const stale of present.filter((device) => !taken.has(device))) {
    if (![...taken].some(({ path }) => folderOf(path) === folderOf(stale.path)))
      importing.warn(
        'changed',
        stale,
        'The project does not list this device, so it is only attached.',
      );
  }
  return {
    name: valueOf(head, 'Name') || stemOf(file.path),
    description: valueOf(head, 'Description'),
    folder,
    devices: [...taken],
    commonFiles: commonFilesOf(importing, file, ini),
  };
}

/** `Path` names the device's folder, or the file in it. */
function deviceAt(
  { source }: Importing,
  path: string,
  folder: string,
  present: BinaryFile[],
): BinaryFile | undefined {
  if (endingOf(path) === 'saia5pc') return source.find(path, folder);
  const trimmed = path.replace(/[\\/]$/, '');
  const leadsTo = (file: BinaryFile): boolean =>
    source.find(`${trimmed || '.'}\\${nameOf(file.path)}`, folder) === file;
  return likeliest(present.filter(leadsTo), source.files);
}

/** We have seen no such list with entries, so any value in it that names a file counts. */
function commonFilesOf(importing: Importing, file: BinaryFile, ini: Ini): BinaryFile[] {
  return ini.sections
    .filter(({ name }) => /^CommonFile/i.test(name))
    .flatMap(({ settings }) => [...settings.values()])
    .filter(
      ({ key, value }) => !/^(desc|comm?ent)/i.test(key) && /\.[a-z\d]*[a-z][a-z\d]*$/i.test(value),
    )
    .flatMap(({ value, line }) => {
      const found = importing.source.find(value, folderOf(file.path));
      if (!found) importing.warn('missing', file, `The common file ${value} is not here.`, line);
      return found ?? [];
    });
}

/** One for each folder, unless a project's list is there to choose. */
function devicesAmong(files: BinaryFile[], keepsAll = false): BinaryFile[] {
  const found = outermost(files, 'saia5pc');
  if (keepsAll) return found;
  const folders = new Set(found.map(({ path }) => folderOf(path)));
  return [...folders].flatMap(
    (folder) =>
      likeliest(
        found.filter(({ path }) => folderOf(path) === folder),
        files,
      ) ?? [],
  );
}

/** Renaming a device leaves its former file behind. The present one is named like its surroundings. */
function likeliest(rivals: BinaryFile[], files: BinaryFile[]): BinaryFile | undefined {
  if (rivals.length < 2) return rivals[0];
  const paths = new Set(files.map(({ path }) => path.toLowerCase()));
  const hints = [
    (path: string): boolean => nameOf(folderOf(path)) === stemOf(path),
    (path: string): boolean => paths.has(path.replace(/saia5pc$/, 'saiadev')),
    (path: string): boolean => paths.has(path.replace(/saia5pc$/, '5hw')),
  ];
  for (const hint of hints) {
    const [only, other] = rivals.filter(({ path }) => hint(path.toLowerCase()));
    if (only && !other) return only;
  }
  throw several('devices in one folder', rivals);
}

/** Those of a kind that are no copies, and do not lie below another of it. */
function outermost(files: BinaryFile[], ending: string): BinaryFile[] {
  const all = files.filter(({ path }) => endingOf(path) === ending);
  const originals = all.filter(({ path }) => !COPIES.test(folderOf(path)));
  const found = originals.length > 0 ? originals : all;
  const folders = new Set(found.map(({ path }) => folderOf(path)));
  const isBelowAnother = (folder: string): boolean =>
    folder !== '' && (folders.has(folderOf(folder)) || isBelowAnother(folderOf(folder)));
  return found.filter(({ path }) => !isBelowAnother(folderOf(path)));
}

function sharedFolder(files: BinaryFile[]): string {
  let folder = folderOf(files[0]?.path ?? '');
  while (!files.every(({ path }) => isWithin(path, folder))) folder = folderOf(folder);
  return folder;
}

function several(what: string, files: BinaryFile[]): InputError {
  const paths = files.slice(0, 10).map(({ path }) => path);
  return new InputError(`There are several ${what}: ${paths.join(', ')}. Import one at a time.`);
}
