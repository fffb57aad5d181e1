/** What becomes of one row of the vendor's adjust window. */
export interface AdjustRule {
  /** Our parameter. Without one, the value is only checked. */
  to?: string;
  /** The only values that fit. */
  only?: number[];
  /** Ours for each of the vendor's values that fit, where they differ. */
  as?: Record<number, number>;
  /** The format that it must have, where that gives its unit. */
  format?: string;
}

/** One macro, and our FBox for it. Of several rows for a macro, the first that fits is taken. */
export interface MacroRow {
  macro: string;
  type: string;
  /**
   * `documented`: PG5's listing of a real program shows the macro's code, and ours was run beside it.
   * `inferred`: read from its name, pins and parameters.
   */
  certainty: 'documented' | 'inferred';
  /** Each is `VENDOR: ours`, or just ours for a pin without a name. A `#` numbers those that repeat. */
  inputs?: string[];
  outputs?: string[];
  /** Our field for each of the vendor's. */
  fields?: string[];
  /** The type of what a bare number in a field stands for, where that is no constant. */
  numbered?: string;
  /** By name, or `NAME INDEX` within an array. Every row of the vendor's must have a rule. */
  adjust?: Record<string, AdjustRule>;
  /** The size of ours, where the vendor's does not stretch. */
  size?: number;
  /** Parameters of ours whose values must rise in this order. */
  rising?: string[];
  /** What is assumed of an inferred one, and where a documented one differs. */
  remark?: string;
  /** The outputs that the remark is about. Where one is wired, the FBox is marked as inferred. */
  differing?: string[];
}

/** Reads one of a row's inputs or outputs. */
export function pinRuleOf(text: string): { name: string; id: string; repeats: boolean } {
  const colon = text.lastIndexOf(': ');
  const ours = colon < 0 ? text : text.slice(colon + 2);
  const name = text.slice(0, Math.max(0, colon));
  return { name, id: ours.replace('#', ''), repeats: ours.endsWith('#') };
}
