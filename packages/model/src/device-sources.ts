import type { Device, ProjectContent } from './project';

/** All that a build of one device may read. */
export interface DeviceSources {
  device: Device;
  /** The device's folder within the project. It is empty for a file that is built on its own. */
  folder: string;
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

export function deviceSources(project: ProjectContent, device: Device): DeviceSources {
  const files = new Map(sourceFiles(project).map((file) => [file.path.toLowerCase(), file]));
  return { device, folder: device.name, readFile: (path) => files.get(path.toLowerCase()) };
}
