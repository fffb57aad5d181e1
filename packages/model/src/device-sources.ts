import {
  type Device,
  type DeviceEntry,
  type FileEntry,
  fileKind,
  type ProjectContent,
  type ProjectFile,
} from './project';

/** All that a build of one device may read. */
export interface DeviceSources {
  device: Device;
  /** The device's folder within the project. It is empty for a file that is built on its own. */
  folder: string;
  /** The common files that are linked after the device's own. They lie at the project's root. */
  sharedFiles?: ProjectFile[];
  /** Takes a path within the project, with `/` and without `..`, in any letter case. */
  readFile(path: string): SourceFile | undefined;
}

export interface SourceFile {
  /** As the project spells it. */
  path: string;
  text: string;
}

export function filePath(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** Every file of a project: common files lie at its root, and a device's in its folder. */
export function sourceFiles({ commonFiles, devices }: ProjectContent): SourceFile[] {
  return [{ name: '', files: commonFiles }, ...devices].flatMap((owner) =>
    owner.files.map(({ name, text }) => ({ path: filePath(owner.name, name), text })),
  );
}

export interface TestFile extends SourceFile {
  /** The device in which targets without a `Device/` are looked up. A common file has none. */
  device?: string;
}

export function testFilesOf({ commonFiles, devices }: ProjectContent): TestFile[] {
  return [{ name: undefined, files: commonFiles }, ...devices].flatMap(({ name: device, files }) =>
    files
      .filter(({ name }) => fileKind(name) === 'test')
      .map(({ name, text }) => ({ path: filePath(device ?? '', name), text, device })),
  );
}

export function sharedFilesOf<File extends FileEntry>(
  { commonFiles }: { commonFiles: File[] },
  { sharedFileIds = [] }: DeviceEntry,
): File[] {
  return commonFiles.filter(({ id }) => sharedFileIds.includes(id));
}

export function deviceSources(project: ProjectContent, device: Device): DeviceSources {
  const files = new Map(sourceFiles(project).map((file) => [file.path.toLowerCase(), file]));
  return {
    device,
    folder: device.name,
    sharedFiles: sharedFilesOf(project, device),
    readFile: (path) => files.get(path.toLowerCase()),
  };
}
