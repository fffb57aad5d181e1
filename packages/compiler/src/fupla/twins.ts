import type { FBox, Page } from '@pcd/model/fupla';
import { groupOf } from './names';

/**
 * The ids of the pasted FBoxes that would share their memory with another. That happens when two
 * people cut and paste one FBox at the same time, or when its cut is undone and its paste is not.
 */
export function twinsOn(pages: Page[]): Set<string> {
  // Of a disabled page, only the named FBoxes get addresses.
  const fboxes = pages.flatMap(({ items, disabled }) =>
    items.filter((item): item is FBox => item.kind === 'fbox' && (!disabled || !!item.name)),
  );
  const pasted = fboxes.filter(({ formerId }) => formerId);
  if (pasted.length === 0) return new Set();
  const counts = new Map<string, number>();
  for (const group of fboxes.map(groupOf)) counts.set(group, (counts.get(group) ?? 0) + 1);
  return new Set(pasted.filter((item) => counts.get(groupOf(item)) !== 1).map(({ id }) => id));
}
