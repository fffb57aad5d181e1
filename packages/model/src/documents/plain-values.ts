import type * as Y from 'yjs';
import { isSame } from '../is-same';

export type Fields = Y.Map<unknown>;

export function byKey(map: Fields, isWanted?: (key: string) => boolean): [string, unknown][] {
  const entries: [string, unknown][] = [];
  map.forEach((value, key) => {
    if (isWanted?.(key) ?? true) entries.push([key, value]);
  });
  return entries.sort((a, b) => (a[0] < b[0] ? -1 : 1));
}

/** Writing an equal value again could overrule a colleague's change. */
export function setIfChanged(map: Fields, key: string, value: unknown): void {
  if (!isSame(map.get(key), value)) map.set(key, value);
}

export function keepOnly(map: Fields, keys: Set<string>): void {
  for (const key of [...map.keys()]) if (!keys.has(key)) map.delete(key);
}
