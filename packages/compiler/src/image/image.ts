import type { Medium } from '@pcd/model';
import type { Code } from './code';

export const IMAGE_FORMAT = 1;

/** A linked program: all that a controller needs, and no symbol or comment. */
export interface Image {
  format: typeof IMAGE_FORMAT;
  /** The device's name. */
  name: string;
  /** The SHA-256 of the encoded image, in hexadecimal. */
  buildId: string;
  /**
   * Each COB ends with an `LD` that the linker added, which writes `buildIdWord(buildId)` to this
   * register. A controller has nothing special to do for it.
   */
  buildIdRegister: number;
  controller: ControllerLimits;
  options: RunOptions;
  code: Code;
  /** In the order of their code, which has no gaps. There is at least one COB. */
  blocks: Block[];
  /** Texts and DBs share their numbers. Those from `FIRST_RAM_NUMBER` on can be written. */
  texts: { number: number; bytes: Uint8Array }[];
  dbs: { number: number; values: Int32Array }[];
  /** Configuration bytes for the firmware, which no instruction reads. */
  dbxs: { number: number; bytes: Uint8Array }[];
  /** Loaded with a download, and not again at a cold start. */
  firstTimeValues: { medium: Medium; address: number; value: number }[];
}

export const FIRST_RAM_NUMBER = 4000;

/** The types whose numbers the controller limits. */
export type NumberedType = Medium | 'TEXT' | 'DB' | 'SEMA' | BlockType | 'ST' | 'TR';

export interface ControllerLimits {
  /** Such as `PCD3.M5540`. */
  type: string;
  /** The highest number of each type. I and O are one range of addresses, and so are T and C. */
  last: Record<NumberedType, number>;
  /** How many PB and FB calls can be open at once. */
  callDepth: number;
  /** The highest value of the index register. */
  lastIndex: number;
}

/** The build options that matter at run time, with defaults filled in. */
export interface RunOptions {
  /** Addresses up to this one count down by themselves, whether they are written T or C. */
  lastTimer: number;
  timeBaseMs: number;
  /** How many flags, from F 0, are cleared at a cold start. */
  volatileFlags: number;
}

export type BlockType = 'COB' | 'XOB' | 'PB' | 'FB' | 'SB';

/** A stretch of code that no jump leaves. */
export interface Routine {
  number: number;
  /** The line of the opening instruction. `JPD`, `JPI` and `RCOB` count from it. */
  start: number;
  /** The first line after the opening instruction and its operands. It can be `end`. */
  body: number;
  /** The line of the closing instruction. */
  end: number;
}

export interface Block extends Routine {
  type: BlockType;
  /** A COB's supervision time in units of 10 ms. It is 0 for none, and in other blocks. */
  supervision: number;
  /** The steps and transitions of an SB, which has no other code. Empty in other blocks. */
  elements: GraftecElement[];
}

/** Steps (`IST` and `ST`) are numbered across the whole program, and so are transitions. */
export interface GraftecElement extends Routine {
  type: 'IST' | 'ST' | 'TR';
  /** The numbers of the transitions that lead to a step, or of the steps before a transition. */
  inputs: number[];
  /** Likewise for what follows. A step's transitions stand in the order of their priority. */
  outputs: number[];
}

/** The first 32 bits of a build id, signed, as its register holds them. */
export function buildIdWord(buildId: string): number {
  return Number.parseInt(buildId.slice(0, 8), 16) | 0;
}

/** How many branches of an SB can be active at once, and how many alternatives a step can have. */
export const MAX_BRANCHES = 32;
