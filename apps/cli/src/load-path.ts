import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  type AddressTable,
  DEFAULT_CONTROLLER,
  type Device,
  type DeviceSources,
  deviceSources,
  emptyAddressTable,
  isProgramFile,
  InputError,
  type TestFile,
  testFilesOf,
} from '@pcd/model';
import { diskFolder, onFile, readTextFile } from '@pcd/model/disk';
import { UsageError } from './outcome';

export { readTextFile };

export interface LoadedDevice {
  sources: DeviceSources;
  addresses: AddressTable;
}

/** What the PATH of a command stands for: a project folder, or one program file. */
export interface LoadedPath {
  name: string;
  devices: LoadedDevice[];
  testFiles: TestFile[];
  /** Updates a project's lock file. A single file has none. */
  saveAddresses(device: Device, table: AddressTable): void;
}

export async function loadPath(path: string): Promise<LoadedPath> {
  if (onFile(path, () => statSync(path)).isDirectory()) return loadProject(path);
  if (isProgramFile(path)) return loadSingleFile(path, readProgram(path));
  if (/\.fup$/i.test(path))
    return loadSingleFile(path, (await import('./pg5-files')).readFup(path));
  throw new InputError(
    'Give a project folder, or a program that ends in .src, .fupla, .graftec or .fup.',
    {
      file: path,
    },
  );
}

/** A device without its source is passed over. If there is no other, its build says why. */
function withSource(devices: LoadedDevice[]): LoadedDevice[] {
  const found = devices.filter(({ sources }) => !sources.device.withoutSource);
  return found.length > 0 ? found : devices;
}

export function selectDevices({ devices }: LoadedPath, name?: string): LoadedDevice[] {
  if (name === undefined) return withSource(devices);
  const nameOf = ({ sources }: LoadedDevice): string => sources.device.name;
  const chosen = devices.filter((device) => nameOf(device).toLowerCase() === name.toLowerCase());
  if (chosen.length > 0) return chosen;
  throw new UsageError(
    `There is no device ${name}. Choose from: ${devices.map(nameOf).join(', ')}.`,
  );
}

async function loadProject(path: string): Promise<LoadedPath> {
  // A single file starts faster without the YAML parser.
  const { addressesFile, PROJECT_FILE, readProjectFolder } = await import('@pcd/model/folder');
  const folder = diskFolder(path);
  if (!folder.readFile(PROJECT_FILE)) {
    const isDevice = existsSync(join(path, '..', PROJECT_FILE));
    const advice = isDevice
      ? 'Give the folder above it'
      : 'Give a project folder or a program file';
    throw new InputError(`This folder has no ${PROJECT_FILE}. ${advice}.`, { file: path });
  }
  const { project, addresses } = readProjectFolder(folder);

  return {
    name: project.name,
    devices: project.devices.map((device) => ({
      sources: { ...deviceSources(project, device), readFile: folder.readFile },
      addresses: addresses.get(device.id) ?? emptyAddressTable(),
    })),
    testFiles: testFilesOf(project),
    saveAddresses(device, table) {
      const file = addressesFile(device.name, table);
      if (folder.readFile(file.path)?.text !== file.text) folder.writeFile(file);
    },
  };
}

function readProgram(path: string): Pick<Device, 'files' | 'symbols'> {
  const name = basename(path);
  const file = { id: 'program', name, linked: true, text: readTextFile(path, name) };
  return { files: [file], symbols: [] };
}

function loadSingleFile(path: string, program: Pick<Device, 'files' | 'symbols'>): LoadedPath {
  const stem = basename(path).replace(/\.\w+$/, '');
  const folder = diskFolder(dirname(path));
  const device: Device = {
    id: 'device',
    name: stem,
    description: '',
    controller: DEFAULT_CONTROLLER,
    buildOptions: {},
    ...program,
  };

  return {
    name: stem,
    devices: [
      {
        sources: { device, folder: '', readFile: folder.readFile },
        addresses: emptyAddressTable(),
      },
    ],
    get testFiles() {
      const file = folder.readFile(`${stem}.test.yaml`) ?? folder.readFile(`${stem}.test.yml`);
      return file ? [{ ...file, device: stem }] : [];
    },
    saveAddresses: () => undefined,
  };
}
