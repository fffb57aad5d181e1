import { MAX_FILE_BYTES } from '@pcd/model';
import { MAX_PROGRAM_LINES } from './image';

/** Far above what real programs need, and low enough that a runaway source fails in seconds. */
export const LIMITS = {
  /** Also after a macro's arguments are put in, and for a call that runs over many lines. */
  lineCharacters: 65_536,
  /** All lines that one build reads, those of includes and macro expansions among them. */
  sourceLines: 3_000_000,
  /** What macros, includes and `@STR` add to one linked file. */
  insertedLines: 1_000_000,
  insertedCharacters: MAX_FILE_BYTES,
  macroCalls: 200_000,
  /** What one macro call adds, with all the calls that it makes. */
  callLines: 100_000,
  callCharacters: 4_000_000,

  /** Macro calls and includes within each other, and likewise groups. */
  nesting: 64,
  brackets: 64,
  expressionTokens: 500,
  /** Operators and symbols that wait for each other's values. */
  evaluationDepth: 1000,
  nameCharacters: 255,
  symbols: 500_000,
  firstTimeValues: 200_000,
  programLines: MAX_PROGRAM_LINES,
  dataBytes: 16 * 2 ** 20,
  /** Of each severity. */
  messages: 1000,
} as const;

/** Writes 65536 as 65,536, whatever the host's language. */
export function count(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}
