import { join } from 'node:path';
import type { GoodBuild } from '@pcd/compiler';
import { encodeImage } from '@pcd/compiler/image';
import { InputError } from '@pcd/model';
import { replaceFile } from '@pcd/model/disk';
import { buildDevices, buildOutcome } from '../build-devices';
import { loadPath, selectDevices } from '../load-path';
import type { Outcome } from '../outcome';

interface BuildOptions {
  device?: string;
  out?: string;
}

export async function build(path: string, options: BuildOptions): Promise<Outcome> {
  try {
    const loaded = await loadPath(path);
    const devices = buildDevices(selectDevices(loaded, options.device));
    if (devices.length === 0) throw new InputError('This project has no device.', { file: path });
    for (const { sources, build } of devices) {
      if (!build.ok) continue;
      // The lock file comes first: no image may exist whose addresses are not recorded.
      loaded.saveAddresses(sources.device, build.addresses);
      if (options.out !== undefined) writeResults(join(options.out, sources.device.name), build);
      else if (build.writtenFiles.length > 0) {
        process.stderr.write(`${sources.device.name}: give --out to get the files of $WRFILE.\n`);
      }
    }
    return buildOutcome(devices);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return badInput(error, path);
  }
}

function writeResults(
  folder: string,
  { image, sourceMap, reports, writtenFiles }: GoodBuild,
): void {
  const results: [name: string, content: string | Uint8Array][] = [
    ['map.txt', reports.mapText()],
    ['cross-reference.txt', reports.crossReferenceText()],
    ['call-structure.txt', reports.callStructureText()],
    ['listing.txt', reports.listingText()],
    ['source-map.json', JSON.stringify(sourceMap)],
    ...writtenFiles.map(({ path, text }): [string, string] => [join('written', path), text]),
    ['program.image', encodeImage(image)],
  ];
  for (const [name, content] of results) replaceFile(join(folder, name), content);
}

/** Scripts find a file that cannot be read or written where they find every other error. */
function badInput({ message, reason, file, line = 1 }: InputError, path: string): Outcome {
  process.stderr.write(`${message}\n`);
  const diagnostic = {
    severity: 'error',
    code: 'bad-input',
    message: reason,
    file: file ?? path,
    line,
  };
  const json = { ok: false, error: message, file, line, diagnostics: [diagnostic], devices: [] };
  return { ok: false, text: '', json };
}
