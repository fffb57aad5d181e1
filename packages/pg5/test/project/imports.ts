import { buildDevice } from '@pcd/compiler';
import { deviceSources } from '@pcd/model';
import { type Imported, importPg5, type ImportOptions } from '../../src/project';
import { placeOf } from '../../src/project/report';
import { filesOf, PLANT, type Texts } from './pg5-project';

/** The plant with some files changed, and without those that are `null`. */
export function importPlant(
  changes: Record<string, Texts[string] | null> = {},
  options?: ImportOptions,
) {
  const texts = Object.entries({ ...PLANT, ...changes }).filter(([, text]) => text !== null);
  return importPg5(filesOf(Object.fromEntries(texts) as Texts), options);
}

export function warningsOf({ report }: Imported) {
  return report.warnings
    .filter(({ kind }) => kind !== 'password')
    .map((warning) => `${warning.kind} ${placeOf(warning)}: ${warning.message}`);
}

export function build({ stored: { project, addresses } }: Imported, index = 0) {
  const device = project.devices[index]!;
  return buildDevice(deviceSources(project, device), { addresses: addresses.get(device.id) });
}

export function namesIn({ stored }: Imported, index = 0) {
  return stored.project.devices[index]!.files.map(({ name, linked }) => name + (linked ? '*' : ''));
}
