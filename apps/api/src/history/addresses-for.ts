import { DeviceNames, followRenames } from '@pcd/compiler/uses';
import {
  type AddressTable,
  deviceSources,
  emptyAddressTable,
  type ProjectContent,
} from '@pcd/model';

type Tables = Map<string, AddressTable>;

/**
 * The tables for contents that have taken over another state's changes. No address moves, and none
 * of the other state's is taken, as it may have been given away here. Only renames carry over, and
 * the whole table of a device that has none here.
 */
export function addressesFor(
  contents: ProjectContent,
  own: Tables,
  other: { from: Tables; to: Tables; isWhole: boolean },
): Tables {
  const tables = new Map(own);
  for (const device of contents.devices) {
    const [table, to] = [own.get(device.id), other.to.get(device.id)];
    if (!to) continue;
    const renames = {
      from: other.from.get(device.id) ?? emptyAddressTable(),
      to,
      isWhole: other.isWhole,
    };
    const readNames = (): DeviceNames => new DeviceNames(deviceSources(contents, device), table);
    tables.set(device.id, table ? followRenames(table, renames, readNames) : to);
  }
  return tables;
}
