import type { Values } from '../harness';

export const MAX = 2 ** 31 - 1;
export const MIN = -(2 ** 31);

/** Leaves the status flags at N and E, to show which of them the next instruction changes. */
export const SET_N_AND_E = 'CMP K 0 | K 1 | DIV K 0 | K 0 | R 999 | R 999 |';

export interface Outcome {
  accu?: number;
  index?: number;
  /** The status flags that are set, in the order ZPNE. */
  flags?: string;
  /** The XOB of the last error. Without it, the case may have no error but its own set-up's. */
  xob?: number;
  [address: `${'I' | 'O' | 'F' | 'R' | 'T' | 'C'}${number}`]: number;
}

/** The body of a COB, the values before its first cycle and after it, and any other blocks. */
export type Case = [il: string, before: Values, after: Outcome, blocks?: string];

export function hex(digits: string) {
  return parseInt(digits, 16) | 0;
}
