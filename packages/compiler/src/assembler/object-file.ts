import type { AddressRange } from '@pcd/model';
import type { Diagnostic } from '../build-result';
import type { Site } from '../diagnostics/site';
import type { Opener } from '../image/blocks';
import type { Instruction, Mnemonic } from '../instructions';
import type { Declaration, ScopedSite } from '../symbols/declaration';
import type { SymbolTable } from '../symbols/scope';
import type { Charset } from '../syntax/characters';
import type { Expression } from '../syntax/expression';
import type { DynamicType } from '../target';

/** One linked file, assembled. The linker never changes it, so later builds can use it again. */
export interface ObjectFile {
  id: string;
  path: string;
  text: string;
  /** Only if the build wrote the text: by key, the slots of its wires and scratch space. */
  slots: ReadonlyMap<string, string> | undefined;
  /** Likewise: by key, how many parameters each of its FBs lists. */
  parameterCounts?: ReadonlyMap<string, number> | undefined;
  symbols: SymbolTable;
  /** In the order of the source, with labels and externals. */
  declarations: Declaration[];
  publics: Set<Declaration>;
  blocks: Routine[];
  segments: Segment[];
  data: DataDefinition[];
  dynamicRanges: Partial<Record<DynamicType, AddressRange>>;
  /** From `$USE` and `$LIB`: sources to link as well, unless the symbol is there already. */
  libraries: { path: string; unlessPublic?: string | undefined }[];
  /** From `$WRFILE`. */
  writtenLines: { path: string; text: string }[];
  diagnostics: Diagnostic[];
  linesRead: number;
  /** An error hid part of the source, so whatever else is missing may be a mere consequence. */
  incomplete: boolean;
  /** A limit or `$FATAL` ended the assembly, which ends the build. */
  stopped: boolean;
}

/** One program line. Its site is that of its operand, or of a mnemonic that has none. */
export interface CodeLine extends ScopedSite {
  /** Only on an instruction's first line. */
  instruction: Instruction<Mnemonic> | undefined;
  /** As in the image: a condition's code, or `INDEXED`. */
  mode: number;
  operand: Expression | undefined;
}

/** A block, a Graftec element or a segment. */
export interface Routine {
  type: Opener;
  /** As it was opened, such as `PB Pump` or `$INIT`. */
  title: string;
  site: Site;
  /** With the opening and closing instruction, which a segment lacks. */
  lines: CodeLine[];
  /** The steps and transitions of an SB. */
  elements: Routine[];
  /** A line was not understood, so distances within the routine mean nothing. */
  damaged: boolean;
}

/** Code that the linker gathers into an XOB, or, without an `xob`, into a COB of its own. */
export interface Segment {
  routine: Routine;
  xob: number | undefined;
}

export interface DataDefinition extends ScopedSite {
  /** The pieces of `DBXSEG`s with one number are joined. */
  type: 'TEXT' | 'DB' | 'DBX' | 'DBXSEG';
  number: Expression;
  /** Absent if it is as long as its content. */
  size: Expression | undefined;
  charset: Charset;
  items: DataItem[];
}

export interface DataItem extends ScopedSite {
  expression: Expression;
  /** In a DBX, the bytes that the value fills. 0 is as many as a string has. */
  width?: number;
  /** In a text, `Level.04T` is this format of `Level`, unless a symbol has the whole name. */
  formatted?: { expression: Expression; format: string };
}
