import { spaceOf } from '../linker/address-set';
import type { FixedUse } from '../linker/fixed-addresses';
import type { Linker } from '../linker/program';
import { formatRange } from '../target';

/** Gives a check that warns once for each symbol, and once for each address without one. */
export function fixedInDynamicRange({ target, reporter }: Linker): (use: FixedUse) => void {
  const ranges = new Map<string, { name: string; first: number; last: number }[]>();
  for (const [name, range] of Object.entries(target.dynamicRanges)) {
    const space = spaceOf(name.replace('RAM ', ''));
    ranges.set(space, [...(ranges.get(space) ?? []), { name, ...range }]);
  }
  const warned = new Set<unknown>();
  const lowest = new Map(
    [...ranges].map(([space, list]) => [space, Math.min(...list.map(({ first }) => first))]),
  );
  return ({ type, first, count, site, value }) => {
    if (first + count <= (lowest.get(spaceOf(type)) ?? Infinity)) return;
    const range = ranges
      .get(spaceOf(type))
      ?.find((each) => Math.max(first, each.first) <= Math.min(first + count - 1, each.last));
    if (!range) return;
    const address = `${type} ${Math.max(first, range.first)}`;
    if (warned.has(address) || warned.has(value?.owner ?? address)) return;
    warned.add(address).add(value?.owner ?? address);
    const message = `${address} is fixed, but lies in the dynamic range ${range.name} ${formatRange(range)}.`;
    reporter.report('fixed-in-dynamic-range', site, message);
  };
}
