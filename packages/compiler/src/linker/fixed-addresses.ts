import type { Site } from '../diagnostics/site';
import { isKnown, type Value } from '../symbols/value';
import type { Accesses } from './accesses';
import { addressesInText, type LinkedData } from './data';
import { lineAt, type Program } from './program';

/** Addresses that the source names itself, which the build must not give to a dynamic symbol. */
export interface FixedUse {
  type: string;
  first: number;
  count: number;
  /** How many more an index is likely to reach. */
  beyond: number;
  site: Site;
  value?: Value;
}

/** Must run before dynamic addresses are chosen: whatever is known by then is fixed. */
export function forEachFixedUse(
  program: Program,
  accesses: Accesses,
  data: LinkedData[],
  visit: (use: FixedUse) => void,
): void {
  const { declarations, evaluator } = program;
  for (const site of declarations) {
    const value = evaluator.valueOf(site);
    if (!isKnown(value) || !value.owner) continue;
    visit({
      type: value.type,
      first: value.number,
      count: evaluator.sizeOf(site),
      beyond: 0,
      site,
      value,
    });
  }
  accesses.forEach(({ type, first, count, index, line, value }) => {
    visit({ type, first, count, beyond: index?.highest ?? 0, site: lineAt(program, line), value });
  });
  for (const { definition: site, number, content } of data) {
    if (site.type !== 'TEXT' && site.type !== 'DB') continue;
    if (isKnown(number)) {
      visit({ type: site.type, first: number.number, count: 1, beyond: 0, site, value: number });
    }
    if (site.type !== 'TEXT') continue;
    for (const run of addressesInText(content)) visit({ ...run, beyond: 0, site });
  }
}
