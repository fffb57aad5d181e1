import type { Diagnostic } from '@pcd/compiler';
import { countOf } from '../ui/parts';

export function problemCounts(diagnostics: Diagnostic[]): string {
  const count = (wanted: Diagnostic['severity']): string =>
    countOf(diagnostics.filter(({ severity }) => severity === wanted).length, wanted);
  return `${count('error')}, ${count('warning')}`;
}

export function shortBuildId(buildId: string): string {
  return buildId.slice(0, 8);
}
