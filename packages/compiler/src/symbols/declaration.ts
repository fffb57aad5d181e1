import type { Site } from '../diagnostics/site';
import type { Definition } from '../syntax/definition';
import type { Scope } from './scope';

/** A place in the sources, with what its names mean there. */
export interface ScopedSite extends Site {
  scope: Scope;
}

export interface Declaration extends ScopedSite {
  /** `variable` is a `DEF`, which may be declared again. */
  kind: 'symbol' | 'variable' | 'label' | 'external';
  /** With its groups. */
  name: string;
  key: string;
  definition: Definition;
  comment: string;
  /** As `$ATTR` set them, by upper-case name. */
  attributes?: Record<string, string> | undefined;
  /** For a name that is local to a macro expansion. */
  expansion?: Expansion | undefined;
  /** For a name that is local to a block: how the block was opened, such as `PB 3`. */
  block?: string | undefined;
}

export interface Expansion {
  macro: string;
  /** Counts the calls of this macro in the file, from 1. */
  ordinal: number;
  /** Tells this call from its siblings by what it says, not by where it stands. */
  signature: string;
  caller: Expansion | undefined;
}

export function isDynamic({ kind, definition }: Declaration): boolean {
  return kind !== 'external' && !definition.expression;
}
