import type { SymbolFilter, TreeDevice } from '@pcd/model/documents';
import { COLUMN_IDS, type ColumnId } from '../rows/columns';
import { type Entry, systemEntries } from '../rows/entries';
import { isInGroup } from '../rows/lines';
import { filterBy, searchFor, type Sorting } from '../rows/search';

export type Source = 'file' | 'device' | 'publics' | 'system';

/** Which symbols are listed, and in what order. */
export interface SheetView {
  source: Source;
  /** A saved filter narrows the device's symbols. */
  filterId: string | undefined;
  search: string;
  searchIn: ColumnId[];
  sorting: Sorting | undefined;
}

export const FIRST_VIEW: SheetView = {
  source: 'file',
  filterId: undefined,
  search: '',
  searchIn: COLUMN_IDS.filter((column) => column !== 'scope' && column !== 'file'),
  sorting: undefined,
};

export function entriesIn(source: Source, all: Entry[], device: TreeDevice, path: string): Entry[] {
  switch (source) {
    case 'file':
      return all.filter((entry) => entry.path === path);
    case 'device':
      return all;
    case 'publics':
      return all.filter((entry) => (entry.row ?? entry.linked)?.scope === 'public');
    case 'system':
      return [...systemEntries(device), ...all.filter(({ name }) => isInGroup(name, 'S'))];
  }
}

/** The kept entries stay although they do not match, so that a row never vanishes under the hand. */
export function narrowed(
  entries: Entry[],
  { search, searchIn }: SheetView,
  filter: SymbolFilter | undefined,
  kept: ReadonlySet<string>,
): Entry[] {
  const tests = [
    ...(filter ? [filterBy(filter.rules)] : []),
    ...(search.trim() ? [searchFor(search, searchIn)] : []),
  ];
  if (tests.length === 0) return entries;
  return entries.filter((entry) => kept.has(entry.key) || tests.every((test) => test(entry)));
}

/** Those that came after the sorting go last. */
export function inRankOrder(entries: Entry[], ranks: ReadonlyMap<string, number>): Entry[] {
  const ranked = new Array<Entry | undefined>(ranks.size);
  for (const entry of entries) ranked[ranks.get(entry.key) ?? ranked.length] = entry;
  return ranked.filter((entry) => entry !== undefined);
}
