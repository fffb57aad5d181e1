import {
  attachmentName,
  DEFAULT_CONTROLLER,
  type Device,
  fileKind,
  freeName,
  isProgramFile,
} from '@pcd/model';
import { idFromName } from '@pcd/model/folder';
import type { BinaryFile } from '@pcd/model/zip';
import type { Warning } from '../warning';
import { type DeviceSettings, readDeviceSettings } from './device-settings';
import { FileList } from './file-list';
import { importFile, importTemplate, isUnderstood } from './import-file';
import type { Destination } from './import-il';
import type { Importing } from './importing';
import { type IniSection, numberedSections, sectionOf, settingOf, valueOf } from './ini';
import { endingOf, folderOf, nameOf, stemOf } from './source-folder';

export interface ImportedDevice {
  device: Device;
  list: FileList;
}

/** What the devices of one import share. */
export interface Surroundings {
  importing: Importing;
  common: FileList;
  takenNames: string[];
}

const GAPS_FILE = 'Not imported.src';
const MOST_GAPS = 50;
/** A Fupla file owns symbol rows, and only a device has those. */
const MAY_BE_COMMON = /\.(src|inc|sym|sy5|test\.ya?ml)$/i;
const PROGRAM = /\.(src|fup|sy5|rxp)$/i;

/** The device of a `.saia5pc`: the files that it lists, and the windows and templates beside it. */
export async function importDevice(
  around: Surroundings,
  file: BinaryFile,
): Promise<ImportedDevice> {
  const { importing, common } = around;
  const ini = importing.iniOf(file);
  const head = sectionOf(ini, 'Device');
  const entries = numberedSections(ini, 'File');
  const folder = folderOf(file.path);
  const own = new FileList(deviceName(around, valueOf(head, 'Name') || stemOf(file.path)), folder);
  const systemFile = importing.source.find(`_${stemOf(file.path)}.inc`, folder);
  const to = { importing, own, common, systemFile };

  const gaps = await gapsFrom(importing, () => {
    if (!head) importing.warn('damaged', file, 'It has no [Device]. Is it the right file?', 1);
    importing.checkCount(file, head, 'NumberOfFiles', entries.length);
  });
  const last = entries.at(-1);
  if (last && !valueOf(last, 'Linked'))
    importing.warn(
      'changed',
      file,
      'The last entry does not say if it is linked, so it is not.',
      last.line,
    );
  const isListWhole = gaps.length === 0;
  const sharedFileIds = new Set<string>();
  for (const entry of entries) {
    const linked = valueOf(entry, 'Linked') === '1';
    const found = await gapsFrom(importing, async () => {
      const id = await importListed(to, file, entry, linked);
      if (id) sharedFileIds.add(id);
    });
    if (linked) gaps.push(...found.slice(0, MOST_GAPS));
  }
  for (const beside of importing.source.filesIn(folder).filter((each) => !own.taken.has(each))) {
    const { path } = beside;
    const mayBeLost = !isListWhole && PROGRAM.test(path) && !nameOf(path).startsWith('_');
    if (endingOf(path) === 'fxp') importTemplate(importing, beside);
    else if (endingOf(path) === '5ww' || fileKind(path) === 'test' || mayBeLost)
      await importFile(to, beside, false);
  }
  const description = valueOf(head, 'Description');
  const shared = sharedFileIds.size > 0 && { sharedFileIds: [...sharedFileIds] };
  return finish(own, gaps, { ...readDeviceSettings(importing, file), description, ...shared });
}

/** Files without a list. Only a program that stands alone is linked: a stray copy must not run. */
export async function importLooseFiles(
  around: Surroundings,
  name: string,
  files: BinaryFile[],
): Promise<ImportedDevice> {
  const { importing, common } = around;
  const own = new FileList(deviceName(around, name), common.folder);
  const programs = files.filter(({ path }) => PROGRAM.test(path));
  const gaps: Warning[] = [];
  for (const file of [...programs, ...files.filter(isUnderstood)]) {
    const linked = programs.length === 1 && file === programs[0];
    const found = await gapsFrom(importing, async () => {
      if (!own.taken.has(file) && importing.fates.get(file) !== 'attached')
        await importFile({ importing, own, common }, file, linked);
    });
    if (linked) gaps.push(...found);
  }
  if (programs.length > 1) {
    const message = 'No .saia5pc says which files make up the program, so none is linked yet.';
    importing.warn('changed', { path: name }, message);
  }
  const settings = { controller: DEFAULT_CONTROLLER, buildOptions: {}, description: '' };
  return finish(own, own.files.length > 0 ? gaps : [], settings);
}

/** Gives the id of a common file that is to be linked. */
async function importListed(
  to: Destination,
  list: BinaryFile,
  entry: IniSection,
  linked: boolean,
): Promise<string | undefined> {
  const { importing, own, common } = to;
  const { value: written = '', line = entry.line } = settingOf(entry, 'Name') ?? {};
  const source = importing.source.find(written, own.folder, common.folder);
  if (!source) {
    const advice = written.startsWith('..') ? ' For a common file, import the whole project.' : '';
    const message = written
      ? `${written} is listed, but is not here.${advice}`
      : 'This entry names no file.';
    importing.warn(written ? 'missing' : 'damaged', list, message, line);
    return undefined;
  }
  importing.checkGuess(list, written, source, line);
  if (linked && !isUnderstood(source))
    importing.warn(
      'missing',
      source,
      'PG5 links this file, but we cannot read its kind. It is attached.',
    );

  const isCommon = own.folder !== common.folder && folderOf(source.path) === common.folder;
  const isLinkedInclude = linked && /\.(inc|sym)$/i.test(source.path);
  if (isCommon && MAY_BE_COMMON.test(source.path) && !isLinkedInclude) {
    const file = await importFile({ ...to, own: common }, source, false);
    return linked && file && isProgramFile(file.name) ? file.id : undefined;
  }
  const file = await importFile(to, source, linked);
  if (file && isCommon)
    importing.warn('changed', source, `${own.name} has its own copy of this common file.`);
  const description = valueOf(entry, 'Description');
  if (file && description) file.description = description;
  return undefined;
}

/** The warnings of a piece of work which say that part of the program is lacking. */
async function gapsFrom(
  { warnings }: Importing,
  work: () => void | Promise<void>,
): Promise<Warning[]> {
  const before = warnings.length;
  await work();
  return warnings.slice(before).filter(({ kind }) => kind === 'damaged' || kind === 'missing');
}

function finish(
  list: FileList,
  gaps: Warning[],
  settings: DeviceSettings & Pick<Device, 'description'>,
): ImportedDevice {
  if (gaps.length > 0) list.add({ ...list.draft(GAPS_FILE, true), text: gapsText(gaps) });
  const { name, files, symbols } = list;
  return { list, device: { id: idFromName(name), name, ...settings, files, symbols } };
}

/** The report is read once, but an incomplete program must not look whole at any later build. */
function gapsText(gaps: Warning[]): string {
  const lines = gaps.slice(0, MOST_GAPS).map(({ file, line }) => {
    const place = `${nameOf(file)}${line ? `, line ${line}` : ''}`.replace(/[@;"'\p{Cc}]/gu, ' ');
    return `$WARNING Part of the program did not come from PG5: see the import report on ${place}.`;
  });
  return `; Delete this file once the program is whole again.\n${[...new Set(lines)].join('\n')}\n`;
}

function deviceName({ takenNames }: Surroundings, wanted: string): string {
  const name = freeName(attachmentName(wanted), takenNames);
  takenNames.push(name);
  return name;
}
