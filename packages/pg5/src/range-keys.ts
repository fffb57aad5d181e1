import type { DynamicType } from '@pcd/compiler';

/** What stands before `First` and `Last` in the keys of a `.5hw`. */
export const RANGE_KEYS: Record<DynamicType, string> = {
  R: 'R',
  F: 'F',
  T: 'T',
  C: 'C',
  TEXT: 'X',
  DB: 'DB',
  'RAM TEXT': 'RAMX',
  'RAM DB': 'RAMDB',
};
