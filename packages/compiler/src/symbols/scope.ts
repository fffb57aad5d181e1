import type { Routine } from '../assembler/object-file';
import type { Declaration } from './declaration';

/** By key. Only a `DEF` has more than one declaration. */
export type SymbolTable = Map<string, Declaration[]>;

/** What names mean at some place. It never changes, so operands can be resolved later. */
export interface Scope {
  file: SymbolTable;
  /** The labels and local names of the enclosing code, the innermost first. */
  blocks: readonly SymbolTable[];
  /** The key prefixes of the open groups, the innermost first and `''` last. */
  groups: readonly string[];
  /** How many `DEF` lines came before. */
  version: number;
  routine: Routine | undefined;
  /** The value of `$`, counted in the routine's own lines. Right only where it is needed. */
  here: number;
}

export function fileScope(file: SymbolTable): Scope {
  return { file, blocks: [], groups: [''], version: 0, routine: undefined, here: 0 };
}

export function scopeAt({ file, blocks, groups, version, routine }: Scope, here: number): Scope {
  return { file, blocks, groups, version, routine, here };
}

/** The full keys that a name may mean, the most likely first. */
export function candidateKeys(key: string, { groups }: Scope): string[] {
  return key.startsWith('.') ? [key.slice(1)] : groups.map((prefix) => prefix + key);
}

export function findInFile(key: string, scope: Scope): Declaration | undefined {
  for (const table of scope.blocks) {
    const found = table.get(key);
    if (found) return inForce(found, scope);
  }
  if (key.startsWith('.')) return inForce(scope.file.get(key.slice(1)) ?? [], scope);
  for (const prefix of scope.groups) {
    const found = scope.file.get(prefix + key);
    if (found) return inForce(found, scope);
  }
  return undefined;
}

/** The last declaration before the place, or else the first after it. */
function inForce(declarations: Declaration[], { version }: Scope): Declaration | undefined {
  let low = 0;
  let high = declarations.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((declarations[middle]?.scope.version ?? 0) < version) low = middle;
    else high = middle - 1;
  }
  return declarations[low];
}
