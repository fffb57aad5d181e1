import { buildDevice } from '@pcd/compiler';
import { deviceSources, InputError, type TestFile, testFilesOf } from '@pcd/model';
import { packZip } from '@pcd/model/zip';
import { type BuiltDevice, type ExportedProject, exportPg5 } from '@pcd/pg5/export';
import { deviceIn, readProject } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';

export interface BuildKey {
  deviceId: string;
  buildId: string;
}

interface ExportJob {
  name: string;
  /** Each with the project as it was when they were built. */
  groups: (StoredState & { builds: BuildKey[] })[];
}

export interface PackedExport extends Omit<ExportedProject, 'files'> {
  zip: Uint8Array;
}

/** An image has no names, so each build is made again. It never has stand-ins then. */
export async function packForPg5({ name, groups }: ExportJob): Promise<PackedExport> {
  const devices: BuiltDevice[] = [];
  const testFiles: TestFile[] = [];
  let common: TestFile[] = [];
  let isWhole = false;
  for (const { snapshot, addresses, builds } of groups) {
    const content = readProject(snapshot);
    const tests = testFilesOf(content);
    for (const { deviceId, buildId } of builds) {
      const sources = deviceSources(content, deviceIn(content, deviceId));
      const build = buildDevice(sources, { addresses: addresses.get(deviceId) });
      if (!build.ok || build.buildId !== buildId) {
        throw new InputError(
          `This build of ${sources.device.name} is out of date. Build it again.`,
        );
      }
      devices.push({ sources, build });
      testFiles.push(...tests.filter(({ device }) => device === sources.device.name));
    }
    common = tests.filter(({ device }) => device === undefined);
    isWhole = devices.length === content.devices.length;
  }
  if (isWhole) testFiles.push(...common);
  const { files, ...report } = exportPg5({ name, devices, testFiles });
  const zip = await packZip(
    files.map(({ path, bytes }) => ({ path: `${report.name}/${path}`, bytes })),
  );
  return { ...report, zip };
}
