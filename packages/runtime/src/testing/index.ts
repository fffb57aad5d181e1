export { Coverage, describeCoverage, type FileCoverage } from './coverage';
export { formatJunit } from './junit';
export * from './results';
export { runTests } from './runner';
export { foldName, type WrittenTarget, writtenTargets } from './written-targets';
export type { TestDevice } from './test-device';
export { parseTestFile, type Test, type TestFile } from './test-file';
export { describeUnsimulated } from './unsimulated';
