import type { AddressTable } from './address-table';
import { sharedFilesOf } from './device-sources';
import { freeName } from './names';
import type { Device, FileEntry, ProjectContent, ProjectFile } from './project';

export interface DeviceCopy {
  device: Device;
  addresses: AddressTable;
  /** The common files that it needs, and that the project lacks. */
  commonFiles: ProjectFile[];
  /** The names of those that the project has with another text. The project's are used. */
  differingFiles: string[];
}

/** Prepares a device of one project for another, or for the same one, with its dynamic addresses. */
export function copyDevice(
  source: { project: ProjectContent; device: Device; addresses: AddressTable },
  target: ProjectContent,
  newId: () => string,
): DeviceCopy {
  const { device } = source;
  const ids = new Map(device.files.map(({ id }) => [id, newId()]));
  const renumber = (id: string): string => ids.get(id) ?? id;
  const withNewId = <File extends FileEntry>(file: File): File => ({
    ...file,
    id: renumber(file.id),
  });

  const commonFiles: ProjectFile[] = [];
  const differingFiles: string[] = [];
  for (const file of commonFilesNeeded(source.project, device)) {
    const known = target.commonFiles.find(
      ({ name }) => name.toLowerCase() === file.name.toLowerCase(),
    );
    ids.set(file.id, known?.id ?? newId());
    if (!known) commonFiles.push(withNewId(file));
    else if (known.text !== file.text) differingFiles.push(known.name);
  }

  return {
    device: {
      ...device,
      id: newId(),
      name: freeName(
        device.name,
        target.devices.map(({ name }) => name),
      ),
      files: device.files.map(withNewId),
      sharedFileIds: sharedFilesOf(source.project, device).map(({ id }) => renumber(id)),
      symbols: device.symbols.map((symbol) => ({ ...symbol, fileId: renumber(symbol.fileId) })),
    },
    addresses: {
      ...source.addresses,
      entries: source.addresses.entries.map((entry) => ({
        ...entry,
        key: withFileIds(entry.key, renumber),
      })),
    },
    commonFiles,
    differingFiles,
  };
}

/** Those that it links, and those whose name occurs in what it has, as in an `$INCLUDE`. */
export function commonFilesNeeded(project: ProjectContent, device: Device): ProjectFile[] {
  const needed = new Set(sharedFilesOf(project, device));
  const unread = [...device.files, ...needed];
  for (const { text } of unread) {
    const lowerCase = text.toLowerCase();
    for (const file of project.commonFiles) {
      if (needed.has(file) || !lowerCase.includes(file.name.toLowerCase())) continue;
      needed.add(file);
      unread.push(file);
    }
  }
  return project.commonFiles.filter((file) => needed.has(file));
}

/** The linker's keys name a file as `FILE/...`, or as `#ROW/FILE`. */
function withFileIds(key: string, renumber: (id: string) => string): string {
  return key.replace(/^[\w-]+(?=\/)|(?<=^#[\w-]+\/)[\w-]+$/, renumber);
}
