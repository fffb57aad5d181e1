import { DEFAULT_CONTROLLER, type Device, type DeviceSources } from '@pcd/model';
import { buildDevice } from './build-device';
import type { DeviceBuild, GoodBuild } from './device-build';

type DeviceSettings = Partial<Omit<Device, 'files'>>;

/** A device made of texts by file name. Every `.src` among them is linked. */
export function textSources(
  texts: Record<string, string>,
  settings: DeviceSettings = {},
): DeviceSources {
  const files = Object.entries(texts).map(([name, text]) => {
    return { id: name.replace(/\W/g, '-'), name, text, linked: true };
  });
  const device: Device = {
    id: 'main',
    name: 'Main',
    description: '',
    controller: DEFAULT_CONTROLLER,
    buildOptions: {},
    symbols: [],
    ...settings,
    files,
  };
  function readFile(path: string) {
    const file = files.find(({ name }) => name.toLowerCase() === path.toLowerCase());
    return file && { path: file.name, text: file.text };
  }
  return { device, folder: '', readFile };
}

/** Builds one text as the file `main.src`. */
export function buildText(text: string, settings?: DeviceSettings): DeviceBuild {
  return buildDevice(textSources({ 'main.src': text }, settings));
}

/** For tests and scripts whose program must build: throws its errors otherwise. */
export function buildTextOrThrow(text: string, settings?: DeviceSettings): GoodBuild {
  const build = buildText(text, settings);
  if (build.ok) return build;
  const errors = build.diagnostics.filter(({ severity }) => severity === 'error');
  throw new Error(
    errors.map(({ file, line, message }) => `${file}:${line}: ${message}`).join('\n'),
  );
}
