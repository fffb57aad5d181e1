import type { LinkedProgram } from '../linker/link';
import { blockNeverCalled } from './block-never-called';
import { edgeFlagReused } from './edge-flag-reused';
import { loadedFloatFormat } from './float-format';
import { neverWritten } from './never-written';
import { outputWrittenTwice } from './output-written-twice';
import { outsideSymbol } from './outside-symbol';
import { overlappingSymbols } from './overlapping-symbols';
import { readOnlyData } from './read-only-data';
import { timerOrCounter } from './timer-or-counter';

const RULES = [
  outputWrittenTwice,
  edgeFlagReused,
  overlappingSymbols,
  outsideSymbol,
  timerOrCounter,
  readOnlyData,
  loadedFloatFormat,
  blockNeverCalled,
  neverWritten,
];

/** Only for a program without errors, as a line that failed could be the missing call or write. */
export function warnAbout(program: LinkedProgram): void {
  const checks = RULES.map((rule) => rule(program));
  const visitors = checks.flatMap(({ visit }) => visit ?? []);
  program.accesses.forEach((access) => {
    for (const visit of visitors) visit(access);
  });
  for (const { finish } of checks) finish?.();
}
