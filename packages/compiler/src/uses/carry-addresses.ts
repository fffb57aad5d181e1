import { type AddressTable, isSame } from '@pcd/model';
import { addressKeys } from '../linker/address-keys';
import { isDynamic } from '../symbols/declaration';
import type { DeviceNames } from './device-names';

/** After a key may come the count of a `DEF`, and the generation. */
const KEY_AND_ENDING = /^(.+?)((?:#\d+)?(?:~\d+)?)$/s;
const RESTING = '$resting-';

/**
 * Keys hold names, also those of blocks and of macro arguments. This files each address under the
 * key that its symbol has after a rename, so that it stays, and the old name no longer claims it.
 */
export function carryAddresses(
  table: AddressTable,
  before: DeviceNames,
  after: DeviceNames,
): AddressTable {
  const now = keysByPosition(after);
  const pairs = [...keysByPosition(before)].map(([at, keys]) => [keys, now.get(at) ?? keys]);
  const ownedBefore = new Set(pairs.map(([keys]) => keys?.[0]));
  const ownedAfter = new Set(pairs.map(([, keys]) => keys?.[0]));
  const moves = new Map<string, string>();
  for (const [keys = [], newKeys = []] of pairs) {
    keys.forEach((key, index) => {
      const newKey = newKeys[index] ?? key;
      // A further key may be another symbol's first, such as a public one of the same name.
      const isShared = index > 0 && (ownedBefore.has(key) || ownedAfter.has(newKey));
      if (newKey !== key && !isShared) moves.set(key, newKey);
    });
  }

  return withKeysMoved(table, moves);
}

export interface Renames {
  /** One table at two times, which only grew in between. An entry keeps its place through a rename. */
  from: AddressTable;
  to: AddressTable;
  /** Whether the program has taken over all that `to` belongs to, as opposed to one file of it. */
  isWhole: boolean;
}

/** Repeats in `table` those renames that its program has taken over by a merge or a restore. */
export function followRenames(
  table: AddressTable,
  { from, to, isWhole }: Renames,
  readNames: () => DeviceNames,
): AddressTable {
  const renames = table.entries.flatMap((entry, index) => {
    const [was, is] = [from.entries[index], to.entries[index]];
    const isRenamed = is && is.key !== entry.key && isSame({ ...is, key: entry.key }, entry);
    return isRenamed && isSame(was, entry) ? [[stemOf(entry), stemOf(is)] as const] : [];
  });
  if (renames.length === 0) return table;
  const inUse = new Set([...keysByPosition(readNames()).values()].flat());
  const moves = renames.filter(
    ([key, newKey]) => inUse.has(newKey) && (isWhole || !inUse.has(key)),
  );
  return withKeysMoved(table, new Map(moves));
}

function stemOf({ key }: { key: string }): string {
  return KEY_AND_ENDING.exec(key)?.[1] ?? key;
}

function withKeysMoved(table: AddressTable, moves: Map<string, string>): AddressTable {
  const arriving = new Set(moves.values());
  const entries = table.entries.map((entry) => {
    const [, key = '', ending = ''] = KEY_AND_ENDING.exec(entry.key) ?? [];
    const newKey = moves.get(key);
    if (newKey) return { ...entry, key: newKey + ending };
    // A deleted symbol had the new name. Its address goes on resting.
    const resting = `${RESTING}${entry.type}${entry.address}/${entry.key}`;
    return arriving.has(key) ? { ...entry, key: resting } : entry;
  });
  return { ...table, entries };
}

function keysByPosition(names: DeviceNames): Map<string, string[]> {
  return new Map(
    names.readings.objects.flatMap((object) =>
      object.declarations
        .filter(isDynamic)
        .map((each) => [names.positionOf(each), addressKeys(each, object)] as const),
    ),
  );
}
