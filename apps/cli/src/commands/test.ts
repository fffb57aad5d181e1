import { relative, sep } from 'node:path';
import { replaceFile } from '@pcd/model/disk';
import {
  countResults,
  Coverage,
  describeCoverage,
  describeFailures,
  formatJunit,
  runTests,
  type TestFile,
  type TestResult,
} from '@pcd/runtime/testing';
import { buildDevices, buildOutcome, type BuiltDevice } from '../build-devices';
import { type LoadedPath, loadPath, readTextFile } from '../load-path';
import type { Outcome } from '../outcome';

interface TestOptions {
  tests?: string;
  junit?: string;
  coverage?: boolean;
}

export async function test(path: string, options: TestOptions): Promise<Outcome> {
  const loaded = await loadPath(path);
  const files = options.tests ? [chosenFile(options.tests, path, loaded)] : loaded.testFiles;
  const built = buildDevices(loaded.devices);
  const devices = built.map(({ build }) => build).filter((build) => build.ok);
  if (devices.length < built.length) return failedBuild(built, path, options);

  const coverage = options.coverage ? new Coverage(devices) : undefined;
  const results = [...runTests(devices, files, coverage)];
  if (options.junit) replaceFile(options.junit, formatJunit(results));

  const { passed, failed } = countResults(results);
  const ok = passed > 0 && failed === 0;
  const error = results.length === 0 ? noTests(files) : undefined;
  const covered = coverage?.byFile();
  const paragraphs = [
    error ?? results.flatMap(describeResult).join('\n'),
    covered?.map(describeCoverage).join('\n'),
    `${passed} passed, ${failed} failed`,
  ];
  return {
    ok,
    text: paragraphs.filter(Boolean).join('\n\n'),
    json: { ok, error, passed, failed, tests: results, coverage: covered },
  };
}

/** The report is written here too, or a CI would go on showing the last green one. */
function failedBuild(built: BuiltDevice[], path: string, { junit }: TestOptions): Outcome {
  const outcome = buildOutcome(built);
  const result: TestResult = {
    file: path,
    name: 'The program builds',
    line: undefined,
    outcome: 'error',
    failures: [{ line: undefined, message: 'The build failed.' }],
    notes: outcome.text.split('\n'),
  };
  if (junit) replaceFile(junit, formatJunit([result]));
  return outcome;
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
