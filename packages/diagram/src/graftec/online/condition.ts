import type { SymbolWording } from './wording';

/** The code of a transition, as far as it tells why the transition waits. */
export interface Condition {
  /** The keys of the signals that it needs. */
  ends: string[];
  /** Each is a short sentence, such as `Start is 0`. */
  holders(valueAt: (end: string) => number | undefined, wording: SymbolWording): string[];
}
