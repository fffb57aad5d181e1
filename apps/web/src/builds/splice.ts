/** Turns one list into the next: how many items stay at its start and its end, and what lies between. */
export interface Splice<Item> {
  head: number;
  tail: number;
  items: Item[];
}

export function spliceBetween<Item extends object>(before: Item[], after: Item[]): Splice<Item> {
  const most = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < most && isAlike(before[head], after[head])) head++;
  while (head + tail < most && isAlike(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  return { head, tail, items: after.slice(head, after.length - tail) };
}

/** Gives the very same list if nothing changed, so that nothing is drawn again. */
export function applySplice<Item>(before: Item[], { head, tail, items }: Splice<Item>): Item[] {
  if (items.length === 0 && head + tail === before.length) return before;
  return before.slice(0, head).concat(items, before.slice(before.length - tail));
}

/** For plain data. */
function isAlike(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!isRecord(one) || !isRecord(other)) return false;
  for (const key in one) if (!isAlike(one[key], other[key])) return false;
  for (const key in other) if (!(key in one)) return false;
  return true;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
