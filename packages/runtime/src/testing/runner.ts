import { InputError } from '@pcd/model';
import { SECOND } from '../time';
import type { Coverage } from './coverage';
import { Plant, ProgramFailure } from './plant';
import type { Failure, TestResult } from './results';
import { type BoundStep, bindStep } from './steps';
import { Targets } from './targets';
import type { TestDevice } from './test-device';
import { parseTestFile, type Test, type TestFile } from './test-file';

type Verdict = Pick<TestResult, 'outcome' | 'failures' | 'notes'>;

/**
 * Gives each result as soon as it is known, so that a caller can show progress or stop. A file that
 * cannot be read gives one error, and the other files still run.
 */
export function* runTests(
  devices: readonly TestDevice[],
  files: readonly TestFile[],
  coverage?: Coverage,
): Generator<TestResult> {
  const targets = new Targets(devices);
  const plant = new Plant(devices, coverage);

  function judge(test: Test, file: TestFile): Verdict {
    try {
      const steps = test.steps.map((step) => ({ ...step, run: bindStep(step, file, targets) }));
      return runSteps(plant, test, steps);
    } catch (error) {
      return asError(error);
    }
  }

  for (const file of files) {
    let tests: Test[] = [];
    try {
      tests = parseTestFile(file);
    } catch (error) {
      yield { file: file.path, name: file.path, line: undefined, ...asError(error) };
    }
    for (const test of tests) {
      yield { file: file.path, name: test.name, line: test.line, ...judge(test, file) };
    }
  }
}

/** The first step that fails ends the test, since the later ones build on it. */
function runSteps(plant: Plant, test: Test, steps: { line: number; run: BoundStep }[]): Verdict {
  const failures: Failure[] = [];
  let { line } = test;
  try {
    plant.begin(test);
    for (const step of steps) {
      line = step.line;
      failures.push(...step.run(plant));
      if (failures.length > 0) break;
    }
    plant.finishCycles();
  } catch (error) {
    if (!(error instanceof ProgramFailure)) throw error;
    failures.push({ line, message: error.message });
  }
  return {
    outcome: failures.length === 0 ? 'passed' : 'failed',
    failures: failures.map((failure) => ({ ...failure, seconds: plant.time / SECOND })),
    notes: plant.errorLamps(),
  };
}

function asError(error: unknown): Verdict {
  if (!(error instanceof InputError)) throw error;
  return { outcome: 'error', failures: [{ line: error.line, message: error.reason }], notes: [] };
}
