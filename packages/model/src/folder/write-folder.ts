import { stringify } from 'yaml';
import type { AddressTable } from '../address-table';
import { filePath, sharedFilesOf, type SourceFile, sourceFiles } from '../device-sources';
import type { Device, FileEntry, Project, ProjectFile } from '../project';
import { ADDRESSES_FILE, DEVICE_FILE, FOLDER_FORMAT, PROJECT_FILE, SYMBOLS_FILE } from './layout';
import type { StoredProject } from './read-folder';
import { symbolsText, YAML_LOOK } from './symbols-text';

/** The files of the folder form. The same project always gives the same text. */
export function projectFolderFiles({ project, addresses }: StoredProject): SourceFile[] {
  const settings = {
    format: FOLDER_FORMAT,
    name: project.name,
    description: project.description,
    devices: project.devices.map(({ name }) => name),
    commonFiles: project.commonFiles.map(listedFile),
  };
  return [
    yamlFile(PROJECT_FILE, settings),
    ...project.devices.flatMap((device) => deviceFiles(project, device, addresses.get(device.id))),
    ...sourceFiles(project),
  ];
}

/** One entry to a line, so that version control merges and compares it well. */
export function addressesFile(device: string, { format, entries }: AddressTable): SourceFile {
  const lines = entries.map(
    ({ key, type, address, size }) => `\n    ${JSON.stringify({ key, type, address, size })}`,
  );
  return {
    path: filePath(device, ADDRESSES_FILE),
    text: `{\n  "format": ${format},\n  "entries": [${lines.join(',')}\n  ]\n}\n`,
  };
}

function deviceFiles(
  project: Project,
  device: Device,
  addresses: AddressTable | undefined,
): SourceFile[] {
  const { id, name, description, controller, buildOptions, readOnly, files, symbols } = device;
  const { station, ipAddress, withoutSource } = device;
  const fileNames = new Map(files.map((file) => [file.id, file.name]));
  const rows = symbols.map(({ id, fileId, ...row }) => ({
    id,
    file: fileNames.get(fileId),
    ...row,
  }));
  const shared = sharedFilesOf(project, device).map((file) => file.name);
  const settings = {
    ...{ id, description, controller, station, ipAddress, withoutSource, buildOptions, readOnly },
    files: files.map(listedFile),
    sharedFiles: shared.length > 0 ? shared : undefined,
  };

  return [
    yamlFile(filePath(name, DEVICE_FILE), settings),
    ...(rows.length > 0 ? [{ path: filePath(name, SYMBOLS_FILE), text: symbolsText(rows) }] : []),
    ...(addresses?.entries.length ? [addressesFile(name, addresses)] : []),
  ];
}

function listedFile({ id, name, linked, description, readOnly }: ProjectFile): FileEntry {
  return { id, name, linked, description, readOnly };
}

export function yamlFile(path: string, value: unknown): SourceFile {
  return { path, text: stringify(value, YAML_LOOK) };
}
