export interface Figure {
  name: string;
  unit: string;
  ours: number;
  /** The peer or baseline that was measured in the same run. */
  peer?: { name: string; value: number };
  /** The most that is allowed: of the ratio where there is a peer, else of our figure. */
  limit?: number;
}

/** A file in this folder exports one of these as `benchmark`. It throws on a wrong result. */
export type Benchmark = () => Promise<Figure[]>;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}
