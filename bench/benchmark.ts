import { readFileSync } from 'node:fs';

export interface Figure {
  name: string;
  unit: string;
  ours: number;
  /** The peer or baseline that was measured in the same run. */
  peer?: { name: string; value: number };
  /** The most that is allowed: of the ratio where there is a peer, else of our figure. */
  limit?: number;
}

export interface Report {
  figures: Figure[];
  /** Further fields of the JSON. */
  summary: Record<string, number>;
}

/**
 * A file in this folder exports one of these as `benchmark`. It throws on a wrong result. A short
 * run, where there is one, is for trying a change and gives no figures to quote.
 */
export type Benchmark = (options: { isShort: boolean }) => Promise<Figure[] | Report>;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** The most that a process has had resident, as Linux tells it. */
export function peakMegabytes(processId: number | undefined): number {
  const status = readFileSync(`/proc/${processId}/status`, 'utf8');
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6;
}

/** Numbers between 0 and 1, the same in each run. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}
