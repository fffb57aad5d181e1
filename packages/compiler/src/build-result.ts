import type { AddressTable } from '@pcd/model';

/** Lines and columns count from 1, and the end column is the first one past the place. */
export interface Place {
  /** The path within the project, such as `Parking/Parking.src`; a single file has just its name. */
  file: string;
  line: number;
  column: number;
  endColumn: number;
}

export interface Diagnostic extends Place {
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
  suggestion?: string;
  /** Other places that matter: the macro calls and includes that lead here, or a clashing use. */
  notes?: (Place & { message: string })[];
  /** Set if the fault is in a row of the symbol table. The place is then the start of its file. */
  symbolId?: string;
  /** Set if it is on a diagram. The line is then that of the diagram's IL. */
  diagram?: DiagramPlace;
}

export interface DiagramPlace {
  blockId?: string;
  /** In a chart, the step or transition. */
  pageId?: string;
  itemId?: string;
  pinId?: string;
  /** Within the IL of a step or transition. */
  line?: number;
}

/** From this line of a diagram's IL up to the next span, it was made from this place. */
export interface Span {
  line: number;
  place: DiagramPlace;
  /** How messages name it, such as `On page 2, at And`. */
  title: string;
}

export interface CompiledDiagram {
  path: string;
  /** Its IL. Every line number that the build gives for this path counts in it. */
  text: string;
  spans: Span[];
}

export interface LinkedSymbol {
  name: string;
  /** A medium, a block type, `K`, `TEXT`, `DB`, or `CONST` for a plain value. */
  type: string;
  /** The address, the block's number or the constant's value. */
  address: number;
  size: number;
  scope: 'local' | 'public';
  dynamic: boolean;
  comment: string;
  file: string;
  line: number;
  /** Set for a floating-point register or constant. */
  format?: 'FLOAT' | 'IEEE';
  /** From `$ATTR`, by upper-case name. */
  attributes?: Record<string, string>;
  /** Set if it is a row of the symbol table. */
  symbolId?: string;
}

export interface BuildSummary {
  diagnostics: Diagnostic[];
  /** As far as they could be resolved, also when the build failed. */
  symbols: LinkedSymbol[];
  /** The table that was passed in, extended by a successful build. */
  addresses: AddressTable;
}
