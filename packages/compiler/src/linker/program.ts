import type { CodeLine, ObjectFile, Routine } from '../assembler/object-file';
import type { Reporter } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import type { Code } from '../image';
import type { Opener } from '../image/blocks';
import type { OperandForm } from '../instructions';
import type { Declaration } from '../symbols/declaration';
import type { Evaluator } from '../symbols/evaluator';
import { INVALID, type Value } from '../symbols/value';
import type { Target } from '../target';

/** What every stage of the linker works with. */
export interface Linker {
  target: Target;
  files: ObjectFile[];
  /** Of all files, without the labels. */
  declarations: Declaration[];
  reporter: Reporter;
  evaluator: Evaluator;
  /** Part of the source was not read, so nothing can be said to be missing. */
  incomplete: boolean;
}

/** All code in its final order. */
export interface Layout {
  lines: CodeLine[];
  /** Blocks and Graftec elements, in the order in which they start. */
  blocks: PlacedBlock[];
  placements: Map<Routine, Placement>;
  /** The lines whose operand is the build id's register. */
  buildIdLines: number[];
}

export interface PlacedBlock {
  type: Opener;
  /** Absent for a block that the linker made. */
  source: Routine | undefined;
  start: number;
  end: number;
  elements: PlacedBlock[];
  /** The SB of a step or transition. */
  parent: PlacedBlock | undefined;
}

export interface Placement {
  block: PlacedBlock;
  /** Added to an index in the routine's own lines, it gives the program line. */
  shift: number;
}

/** The program with its operands worked out. The arrays have an entry for each program line. */
export interface Program extends Linker, Layout {
  code: Code;
  values: (Value | undefined)[];
  forms: (OperandForm | undefined)[];
}

/** Tells blocks, texts and DBs apart even before their dynamic numbers are chosen. */
export type Identity = Declaration | number;

export function identityOf({ pending, owner, number }: Value): Identity {
  return pending && owner ? owner : number;
}

export function valueAt({ values }: Program, line: number): Value {
  return values[line] ?? INVALID;
}

export function lineAt({ lines }: Layout, line: number): CodeLine {
  const found = lines[line];
  if (!found) throw new RangeError(`The program has no line ${line}.`);
  return found;
}

/** The line after the instruction that starts at `start`. */
export function nextStatement({ lines }: Layout, start: number): number {
  let next = start + 1;
  while (next < lines.length && !lines[next]?.instruction) next++;
  return next;
}

/** The code of an SB belongs to its elements. */
export function lastOwnLine({ type, start, end }: PlacedBlock): number {
  return type === 'SB' ? start : end;
}

/** Such as `PB 3`, or `PB Pump` if a symbol names it. */
export function blockName(program: Program, { type, start }: PlacedBlock): string {
  const { symbol } = valueAt(program, start);
  return `${type} ${symbol?.name ?? program.code.values[start]}`;
}

export const GENERATED: Site = { origin: { file: '' }, line: 1, column: 1, endColumn: 1 };

export function isGenerated({ origin }: Site): boolean {
  return origin === GENERATED.origin;
}
