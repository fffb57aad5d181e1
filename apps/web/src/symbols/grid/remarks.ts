import type { Diagnostic } from '@pcd/compiler';
import { parseDefinition } from '@pcd/compiler/syntax';
import { isFinished, isNamed, type SymbolFields } from '@pcd/model';
import type { ColumnId } from '../rows/columns';
import type { Entry } from '../rows/entries';

/** What there is to say about a symbol, beside its row. */
export interface Remark {
  kind: 'error' | 'warning' | 'info' | 'unfinished' | 'unbuilt' | 'derived' | 'locked';
  text: string;
  /** The cell to mend. */
  column?: ColumnId;
}

export function remarkOn(entry: Entry): Remark | undefined {
  const { row, problems, linked, path, isLocked } = entry;
  if (row && !isFinished(row)) {
    const missing = isNamed(row) ? 'a type or a value' : 'a name';
    return { kind: 'unfinished', text: `Unfinished: it needs ${missing}.` };
  }
  const problem = problems?.find(({ severity }) => severity === 'error') ?? problems?.[0];
  if (problem) {
    const { severity, message, suggestion = '' } = problem;
    // Beside its row, a message need not say where it is.
    const cause = message.replace(/^In the symbol table, at \S+ /, '');
    return {
      kind: severity,
      text: `${cause} ${suggestion}`.trim(),
      column: columnOf(problem, entry.fields),
    };
  }
  if (entry.isLeftOut) {
    return { kind: 'unbuilt', text: `Not checked: ${path.split('/').at(-1)} is not in the build.` };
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

/** The build reads a row as one declaration, so the cell at fault is found from the kind of fault. */
function columnOf({ code }: Diagnostic, fields: SymbolFields): ColumnId {
  if (code === 'bad-name' || code === 'duplicate-symbol') return 'name';
  const isMalformed = code === 'syntax' || code === 'bad-number';
  const isAssigned = Boolean(fields.firstTimeValue || fields.content);
  return code === 'first-time-value' || (isMalformed && isAssigned && hasWellFormedValue(fields))
    ? 'firstTimeValue'
    : 'value';
}

function hasWellFormedValue({ type, value }: SymbolFields): boolean {
  try {
    parseDefinition(`${type === 'CONST' ? '' : type} ${value}`.trim());
    return true;
  } catch {
    return false;
  }
}
