import { isFinished, isNamed } from '@pcd/model';
import type { ColumnId } from '../rows/columns';
import type { Entry } from '../rows/entries';

/** What there is to say about a symbol, beside its row. */
export interface Remark {
  kind: 'error' | 'warning' | 'info' | 'unfinished' | 'derived' | 'locked';
  text: string;
  /** The cell to mend. */
  column?: ColumnId;
}

export function remarkOn({ row, problems, linked, path, isLocked }: Entry): Remark | undefined {
  if (row && !isFinished(row)) {
    const missing = isNamed(row) ? 'a type or a value' : 'a name';
    return { kind: 'unfinished', text: `Unfinished: it needs ${missing}.` };
  }
  const problem = problems?.find(({ severity }) => severity === 'error') ?? problems?.[0];
  if (problem) {
    const { severity, code, message, suggestion = '' } = problem;
    const isAboutName = ['bad-name', 'duplicate-symbol', 'unused-symbol'].includes(code);
    return {
      kind: severity,
      text: `${message} ${suggestion}`.trim(),
      column: isAboutName ? 'name' : 'value',
    };
  }
  if (linked && !row) {
    return {
      kind: 'derived',
      text: `Declared in line ${linked.line} of ${path.split('/').at(-1)}. Enter goes there.`,
    };
  }
  if (!isLocked) return undefined;
  return { kind: 'locked', text: row ? 'Marked read-only.' : 'Supplied by the build.' };
}
