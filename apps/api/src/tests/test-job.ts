import {
  buildDevice,
  describeStandIns,
  type DeviceBuild,
  type Diagnostic,
  type GoodBuild,
  type LinkedSymbol,
} from '@pcd/compiler';
import { deviceSources, type ProjectContent, testFilesOf } from '@pcd/model';
import {
  Coverage,
  describeUnsimulated,
  type FileCoverage,
  runTests,
  type TestResult,
} from '@pcd/runtime/testing';
import { deviceIn, readProject } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';

export interface TestRun {
  /** If a device does not build, no test runs. */
  buildErrors: Diagnostic[];
  results: TestResult[];
  coverage: FileCoverage[];
  /** What a passed test says nothing about. */
  warnings: string[];
}

export function runProjectTests({
  snapshot,
  addresses,
  standIns,
}: StoredState & { standIns: boolean }): TestRun {
  const project = readProject(snapshot);
  return testBuilds(project, buildDevices(project, addresses, standIns));
}

export function buildDevices(
  project: ProjectContent,
  addresses: StoredState['addresses'],
  standIns = false,
): DeviceBuild[] {
  return project.devices
    .filter(({ withoutSource }) => !withoutSource)
    .map((device) =>
      buildDevice(deviceSources(project, device), {
        addresses: addresses.get(device.id),
        standIns,
      }),
    );
}

export function testBuilds(project: ProjectContent, builds: DeviceBuild[]): TestRun {
  const buildErrors = builds
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ severity }) => severity === 'error');
  if (buildErrors.length > 0) return { buildErrors, results: [], coverage: [], warnings: [] };

  const devices = builds.filter((build): build is GoodBuild => build.ok);
  const coverage = new Coverage(devices);
  const results = [...runTests(devices, testFilesOf(project), coverage)];
  const warnings = devices.flatMap((device) =>
    [describeStandIns(device), describeUnsimulated(device)].flatMap((text) => text ?? []),
  );
  return { buildErrors, results, coverage: coverage.byFile(), warnings };
}

export function listSymbols(job: StoredState & { deviceId: string }): LinkedSymbol[] {
  const project = readProject(job.snapshot);
  const sources = deviceSources(project, deviceIn(project, job.deviceId));
  return buildDevice(sources, { addresses: job.addresses.get(job.deviceId) }).symbols;
}
