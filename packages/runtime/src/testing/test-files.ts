// What an editor needs in order to read a test file as the runner does, without the virtual PCD.
export { parseTestFile } from './test-file';
export { foldName, writtenTargets } from './written-targets';
