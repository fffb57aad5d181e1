import { type DynamicType, targetOf } from '@pcd/compiler';
import { keyOf } from '@pcd/compiler/syntax';
import { type AddressTable, type Device, emptyAddressTable } from '@pcd/model';
import { locateSymbols } from '../symbols/addresses';
import { readSy5 } from '../symbols/sy5/read-sy5';
import type { Importing } from './importing';

/**
 * The dynamic addresses that PG5's last build gave to the public symbols. They stay put, because
 * panels, supervision systems and retained values depend on them.
 */
export function formerAddresses(
  importing: Importing,
  device: Device,
  folder: string,
): AddressTable {
  const file = importing.source.find('_Global.sy5', folder, `${folder}/Sym`.replace(/^\//, ''));
  const text = file && importing.textOf(file);
  const list = file && text?.trim() && importing.attempt(file, () => readSy5(text));
  if (!list) return emptyAddressTable();
  for (const { line } of list.problems.filter(({ severity }) => severity === 'error'))
    importing.warn(
      'damaged',
      file,
      'This line cannot be read, so its symbol gets a new address.',
      line,
    );

  const { dynamicRanges } = targetOf(device);
  const entries = locateSymbols(list).located.flatMap(({ name, type: written, address, size }) => {
    const type = /\b(TEXT|DB|[RFTC])\b/.exec(written)?.[1] ?? '';
    const ranges = [type, `RAM ${type}`].flatMap(
      (each) => dynamicRanges[each as DynamicType] ?? [],
    );
    const isDynamic =
      address !== null &&
      size > 0 &&
      ranges.some(({ first, last }) => address >= first && address + size - 1 <= last);
    return isDynamic ? { key: keyOf(name), type, address, size } : [];
  });
  return { format: 1, entries };
}
