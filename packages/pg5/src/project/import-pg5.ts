import { type AddressTable, InputError, labelSchema } from '@pcd/model';
import type { StoredProject } from '@pcd/model/folder';
import { type BinaryFile, checkFolderSize, unpackZip } from '@pcd/model/zip';
import { attachTheRest, REPORT_NAME } from './attach';
import { FileList } from './file-list';
import { findPasswords } from './find-passwords';
import { formerAddresses } from './former-addresses';
import { type ImportedDevice, importDevice, importLooseFiles } from './import-device';
import { IMPORTED_ENDINGS, importFile } from './import-file';
import { importPlants, plantFilesAmong } from './import-plant';
import { Importing, type ImportOptions, type Template } from './importing';
import { type Layout, layoutOf } from './layout';
import { IMPORT_LIMITS } from './limits';
import { reportOf } from './make-report';
import { type ImportReport, reportLines } from './report';
import { endingOf, nameOf, SourceFolder, stemOf } from './source-folder';
import { withReadableNames } from './zip-names';

export interface Imported {
  stored: StoredProject;
  templates: Template[];
  report: ImportReport;
}

const SETTINGS_ENDINGS = ['saia5pj', 'saia5pc'];

/** Takes a project, devices, a ZIP of those or loose files. It changes nothing anywhere. */
export async function importPg5(
  given: BinaryFile[],
  options: ImportOptions = {},
): Promise<Imported> {
  const [first, second] = given.filter(({ path }) => (options.chosen ?? path) === path);
  const only = second ? undefined : first;
  if (only && endingOf(only.path) === 'zip') return importZip(only, options);
  return importFolder(given, options, only, []);
}

async function importZip(zip: BinaryFile, options: ImportOptions): Promise<Imported> {
  options.onProgress?.({ fraction: 0, doing: `Unpacking ${nameOf(zip.path)}` });
  const damaged: string[] = [];
  try {
    const zipped = await unpackZip(zip.bytes, IMPORT_LIMITS, (path) => damaged.push(path));
    const files = withReadableNames(zipped, options.codePage ?? 1252);
    return await importFolder(files, { ...options, chosen: undefined }, zip, damaged);
  } catch (error) {
    const isOfZip = error instanceof InputError && !error.file;
    throw isOfZip ? new InputError(error.reason, { file: zip.path }) : error;
  }
}

async function importFolder(
  given: BinaryFile[],
  options: ImportOptions,
  only: BinaryFile | undefined,
  damaged: string[],
): Promise<Imported> {
  const source = new SourceFolder(given);
  // Of the neighbours of a chosen file, only those that it includes are ever read.
  const isOneFile = only && options.chosen && !SETTINGS_ENDINGS.includes(endingOf(only.path));
  const files = isOneFile ? [only] : source.files;
  const size = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  checkFolderSize(files.length, size, IMPORT_LIMITS);

  const importing = new Importing(source, options, size);
  for (const path of damaged)
    importing.warn('damaged', { path }, 'It cannot be unpacked from the ZIP.');
  for (const file of isOneFile ? [] : source.namesakes)
    importing.warn(
      'changed',
      file,
      'Another file has this name too. Check which of them was taken.',
    );
  const layout = layoutOf(importing);
  if (layout.devices.length === 0) refuseOtherProjects(files);
  const common = new FileList('', layout.folder);
  const sourceName = only ? stemOf(only.path) : nameOf(layout.folder);
  const devices = await importDevices(importing, layout, common, { files, name: sourceName });
  if (layout.devices.length === 0 && !devices[0]?.device.files.length)
    throw nothingToImport(importing);

  const addresses = new Map<string, AddressTable>();
  for (const { device, list } of layout.devices.length > 0 ? devices : [])
    addresses.set(device.id, formerAddresses(importing, device, list.folder));
  for (const file of new Set([...files, ...importing.fates.keys()])) {
    if (!importing.searched.has(file)) importing.warnings.push(...findPasswords(file));
  }
  const owners = devices.map(({ device, list }) => ({ deviceId: device.id, folder: list.folder }));
  const attachments = await attachTheRest(importing, files, [
    ...owners,
    { deviceId: null, folder: layout.folder },
  ]);

  const name = projectName(
    layout.name ?? (devices.length === 1 ? devices[0]?.device.name : sourceName),
  );
  const report = reportOf(importing, { name, devices, common, addresses, attachments });
  const bytes = new TextEncoder().encode(`${reportLines(report).join('\n')}\n`);
  const project = {
    name,
    description: layout.description,
    devices: devices.map(({ device }) => device),
    commonFiles: common.files,
  };
  options.onProgress?.({ fraction: 1, doing: 'Finishing' });
  return {
    stored: {
      project,
      addresses,
      attachments: [{ deviceId: null, name: REPORT_NAME, bytes }, ...attachments],
    },
    templates: importing.templates,
    report,
  };
}

async function importDevices(
  importing: Importing,
  layout: Layout,
  common: FileList,
  loose: { files: BinaryFile[]; name: string },
): Promise<ImportedDevice[]> {
  const besideDevices = importing.source.filesIn(layout.folder).map(({ path }) => nameOf(path));
  const around = {
    importing,
    common,
    takenNames: [...besideDevices, 'project.yaml', 'attachments.yaml'],
  };
  const maps = layout.devices.length === 0 ? plantFilesAmong(loose.files) : [];
  if (maps.length > 0) return importPlants(around, maps, loose.files);
  if (layout.devices.length === 0)
    return [await importLooseFiles(around, loose.name || 'Device1', loose.files)];

  const devices = [];
  for (const file of layout.devices) devices.push(await importDevice(around, file));
  for (const file of layout.commonFiles) {
    if (/\.(src|inc|sym|sy5|ya?ml)$/i.test(file.path) && !common.included.has(file))
      await importFile({ importing, own: common, common }, file, false);
  }
  return devices;
}

function projectName(wanted = ''): string {
  return labelSchema.safeParse(wanted.replace(/\p{Cc}/gu, ' ').slice(0, 100)).data ?? 'From PG5';
}

/** Taken for loose files, these would lose their devices and settings. */
function refuseOtherProjects(files: BinaryFile[]): void {
  if (files.some(({ path }) => nameOf(path) === 'project.yaml'))
    throw new InputError(
      'This is a project of PCD Studio already. Restore it as a backup, or use it as it is.',
    );
  if (files.some(({ path }) => /\.5p[jc]$/i.test(path)))
    throw new InputError(
      'This is from PG5 1.x or 2.0, which we cannot read. Open it in a newer PG5 first, or import its files one by one.',
    );
}

function nothingToImport({ warnings }: Importing): InputError {
  const first = warnings.find(({ kind }) => kind === 'damaged' || kind === 'missing');
  if (first) return new InputError(first.message, first);
  const endings = [...SETTINGS_ENDINGS, ...IMPORTED_ENDINGS, 'map'].map((ending) => `.${ending}`);
  return new InputError(`Nothing here is a PG5 file that we can read: ${endings.join(', ')}.`);
}
