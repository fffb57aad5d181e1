import { relative, sep } from 'node:path';
import { describeStandIns, type GoodBuild } from '@pcd/compiler';
import { InputError } from '@pcd/model';
import { replaceFile } from '@pcd/model/disk';
import {
  countResults,
  Coverage,
  describeCoverage,
  describeFailures,
  describeUnsimulated,
  formatJunit,
  runTests,
  type TestFile,
  type TestResult,
} from '@pcd/runtime/testing';
import { buildDevices, buildOutcome } from '../build-devices';
import { type LoadedPath, loadPath, readTextFile, selectDevices } from '../load-path';
import type { Outcome } from '../outcome';

interface TestOptions {
  tests?: string;
  junit?: string;
  coverage?: boolean;
  standIns?: boolean;
}

export async function test(path: string, options: TestOptions): Promise<Outcome> {
  const { loaded, files } = await load(path, options);
  const built = buildDevices(selectDevices(loaded), options.standIns);
  const devices = built.map(({ build }) => build).filter((build) => build.ok);
  if (devices.length < built.length) {
    const outcome = buildOutcome(built);
    reportNoRun(path, options, 'The build failed.', outcome.text.split('\n'));
    return outcome;
  }

  const coverage = options.coverage ? new Coverage(devices) : undefined;
  const results = [...runTests(devices, files, coverage)];
  if (options.junit) replaceFile(options.junit, formatJunit(results));

  const { passed, failed } = countResults(results);
  const ok = passed > 0 && failed === 0;
  const error = results.length === 0 ? noTests(files) : undefined;
  const covered = coverage?.byFile();
  const warnings = devices.flatMap(warningsOf);
  const paragraphs = [
    error ?? results.flatMap(describeResult).join('\n'),
    covered?.map(describeCoverage).join('\n'),
    warnings.join('\n'),
    `${passed} passed, ${failed} failed`,
  ];
  return {
    ok,
    text: paragraphs.filter(Boolean).join('\n\n'),
    json: { ok, error, passed, failed, warnings, tests: results, coverage: covered },
  };
}

async function load(
  path: string,
  options: TestOptions,
): Promise<{ loaded: LoadedPath; files: TestFile[] }> {
  try {
    const loaded = await loadPath(path);
    const files = options.tests ? [chosenFile(options.tests, path, loaded)] : loaded.testFiles;
    return { loaded, files };
  } catch (error) {
    if (error instanceof InputError) reportNoRun(path, options, error.message);
    throw error;
  }
}

/** The report is written here too, or a CI would go on showing the last green one. */
function reportNoRun(
  file: string,
  { junit }: TestOptions,
  message: string,
  notes: string[] = [],
): void {
  const result: TestResult = {
    file,
    name: 'The tests can start',
    line: undefined,
    outcome: 'error',
    failures: [{ line: undefined, message }],
    notes,
  };
  if (junit) replaceFile(junit, formatJunit([result]));
}

/** What makes a green run say less than it seems to. */
function warningsOf(build: GoodBuild): string[] {
  const { length } = build.diagnostics.filter(({ severity }) => severity === 'warning');
  const counted = `${build.image.name} builds with ${length} warning${length === 1 ? '' : 's'}. See pcd build.`;
  return [
    length > 0 ? counted : undefined,
    describeStandIns(build),
    describeUnsimulated(build),
  ].flatMap((text) => text ?? []);
}

/** A file in a device's folder belongs to that device, as it does when all files are run. */
function chosenFile(file: string, project: string, { devices }: LoadedPath): TestFile {
  const [folder = ''] = relative(project, file).toLowerCase().split(sep);
  const owner = devices.find(({ sources }) => sources.folder.toLowerCase() === folder);
  return { path: file, text: readTextFile(file), device: owner?.sources.device.name };
}

function noTests(files: TestFile[]): string {
  return files.length === 0
    ? 'There are no tests. Write them in a file named NAME.test.yaml, beside the program NAME.src.'
    : `There are no tests in ${files.map(({ path }) => path).join(', ')}.`;
}

function describeResult(result: TestResult): string[] {
  const label = { passed: 'pass ', failed: 'FAIL ', error: 'ERROR' }[result.outcome];
  return [`${label} ${result.name}`, ...describeFailures(result).map((line) => `        ${line}`)];
}
