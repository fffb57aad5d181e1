import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { z } from 'zod';
import { type AddressTable, addressTableSchema, emptyAddressTable } from '../address-table';
import type { AttachedFile } from '../attachment';
import { filePath, type SourceFile } from '../device-sources';
import { InputError } from '../input-error';
import { type Device, fileKind, isProgramFile, type Project, type ProjectFile } from '../project';
import type { SymbolRow } from '../symbol-row';
import {
  ADDRESSES_FILE,
  DEVICE_FILE,
  deviceFileSchema,
  type ListedFile,
  PROJECT_FILE,
  projectFileSchema,
  SYMBOLS_FILE,
  symbolsFileSchema,
} from './layout';
import { parseSettings } from './parse-settings';

/** A folder on disk or in an archive. Paths have `/` in them, and any letter case. */
export interface Folder {
  readFile(path: string): SourceFile | undefined;
  listFiles(path: string): string[];
}

export interface StoredProject {
  project: Project;
  /** By device id. */
  addresses: Map<string, AddressTable>;
  /** Only backups bring them: a build has no use for them. */
  attachments?: AttachedFile[];
}

export function readProjectFolder(folder: Folder): StoredProject {
  const settings = readSettings(folder, PROJECT_FILE, projectFileSchema);
  const commonFiles = readFiles(folder, '', settings.commonFiles);
  const devices = settings.devices.map((name) => readDevice(folder, name, commonFiles));

  requireUnique(
    'device name',
    devices.map(({ name }) => name.toLowerCase()),
    PROJECT_FILE,
  );
  requireUnique(
    'device id',
    devices.map(({ id }) => id),
    PROJECT_FILE,
  );
  const files = [...commonFiles, ...devices.flatMap((device) => device.files)];
  requireUnique(
    'file id',
    files.map(({ id }) => id),
    PROJECT_FILE,
  );
  return {
    project: { name: settings.name, description: settings.description, devices, commonFiles },
    addresses: new Map(devices.map(({ id, name }) => [id, readAddresses(folder, name)])),
  };
}

function readDevice(folder: Folder, name: string, commonFiles: ProjectFile[]): Device {
  const file = filePath(name, DEVICE_FILE);
  const { sharedFiles, ...settings } = readSettings(folder, file, deviceFileSchema);
  const sharedFileIds = sharedFiles?.map((shared) => {
    const found = commonFiles.find((common) => common.name.toLowerCase() === shared.toLowerCase());
    if (!found) throw new InputError(`${shared} is not one of the common files.`, { file });
    return found.id;
  });
  const files = readFiles(folder, name, settings.files);
  const symbolsFile = filePath(name, SYMBOLS_FILE);
  const symbols = readSymbols(folder, symbolsFile, files);
  requireUnique(
    'symbol id',
    symbols.map(({ id }) => id),
    symbolsFile,
  );
  return { ...settings, id: settings.id ?? idFromName(name), name, files, sharedFileIds, symbols };
}

/** A file that is there but not listed is kept, unlinked: a stray copy must not get to run. */
function readFiles(folder: Folder, owner: string, listed: ListedFile[]): ProjectFile[] {
  const list = owner ? filePath(owner, DEVICE_FILE) : PROJECT_FILE;
  const listedNames = new Set(listed.map(({ name }) => name.toLowerCase()));
  const unlisted = folder
    .listFiles(owner)
    .filter((name) => fileKind(name) && !listedNames.has(name.toLowerCase()))
    .sort()
    .map((name): ListedFile => ({ name, linked: false }));

  const files = [...listed, ...unlisted].map(({ id, name, linked, ...marks }) => {
    const path = filePath(owner, name);
    const source = folder.readFile(path);
    if (!source) throw new InputError(`${name} is listed here, but missing.`, { file: list });
    return {
      ...marks,
      id: id ?? idFromName(path),
      name,
      linked: linked ?? isProgramFile(name),
      text: source.text,
    };
  });
  requireUnique(
    'file name',
    files.map(({ name }) => name.toLowerCase()),
    list,
  );
  return files;
}

function readSymbols(folder: Folder, path: string, files: ProjectFile[]): SymbolRow[] {
  const source = folder.readFile(path);
  if (!source) return [];
  const fileIds = new Map(files.map(({ id, name }) => [name.toLowerCase(), id]));

  return parseSettings(source.text, path, symbolsFileSchema).symbols.map(({ file, ...row }) => {
    const fileId = fileIds.get(file.toLowerCase());
    if (fileId === undefined) {
      throw new InputError(`${row.name} belongs to ${file}, which this device lacks.`, {
        file: path,
      });
    }
    return { ...row, id: row.id ?? idFromName(`${file}/${row.name}`), fileId };
  });
}

function readAddresses(folder: Folder, device: string): AddressTable {
  const source = folder.readFile(filePath(device, ADDRESSES_FILE));
  if (!source) return emptyAddressTable();
  try {
    return addressTableSchema.parse(JSON.parse(source.text));
  } catch (error) {
    if (error instanceof SyntaxError) {
      const reason = `This is not valid JSON (${error.message}). Restore it from version control.`;
      throw new InputError(reason, { file: source.path });
    }
    // The YAML parser is far slower on a large table, but it can name the line.
    return parseSettings(source.text, source.path, addressTableSchema);
  }
}

function readSettings<T>(folder: Folder, path: string, schema: z.ZodType<T>): T {
  const source = folder.readFile(path);
  if (!source)
    throw new InputError('A project needs this file, but it is missing.', { file: path });
  return parseSettings(source.text, path, schema);
}

function requireUnique(what: string, keys: string[], file: string): void {
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key)) throw new InputError(`The ${what} "${key}" is used twice.`, { file });
    seen.add(key);
  }
}

export function idFromName(name: string): string {
  return bytesToHex(sha256(utf8ToBytes(name.toLowerCase()))).slice(0, 16);
}
