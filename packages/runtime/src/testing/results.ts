export interface Failure {
  /** In the test file. */
  line: number | undefined;
  message: string;
  /** Simulated seconds since the start of the test, if it had started. */
  seconds?: number;
  /** These three are there when an `expect` was not met. */
  target?: string;
  expected?: string;
  actual?: number;
}

export interface TestResult {
  file: string;
  name: string;
  line: number | undefined;
  /** An `error` is a fault in the test itself, such as an unknown target. */
  outcome: 'passed' | 'failed' | 'error';
  failures: Failure[];
  /** What is no failure by itself, such as a lit error lamp. */
  notes: string[];
}

export function describeFailures({ file, failures, notes }: TestResult): string[] {
  const described = failures.map(({ line, message, seconds }) => {
    const place = line === undefined ? file : `${file}:${line}`;
    return `${place}: ${message}${seconds === undefined ? '' : ` (simulated time ${seconds} s)`}`;
  });
  return [...described, ...notes];
}

export function countResults(results: readonly TestResult[]): { passed: number; failed: number } {
  const passed = results.filter(({ outcome }) => outcome === 'passed').length;
  return { passed, failed: results.length - passed };
}
