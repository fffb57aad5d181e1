import { isMedium } from '@pcd/model';
import { spaceOf } from '../linker/address-set';
import { isDynamic } from '../symbols/declaration';
import type { Rule } from './rule';

/** A symbol that is declared from another, as `Low EQU Samples+1` is, overlaps it on purpose. */
export const overlappingSymbols: Rule = ({ declarations, evaluator, reporter }) => ({
  finish() {
    const runs = declarations
      .flatMap((symbol) => {
        const { type, number: first, owner } = evaluator.valueOf(symbol);
        const hasOwnAddress =
          owner === symbol && symbol.kind === 'symbol' && !isDynamic(symbol) && !symbol.expansion;
        if (!hasOwnAddress || !isMedium(type)) return [];
        return {
          symbol,
          type,
          space: spaceOf(type),
          first,
          last: first + evaluator.sizeOf(symbol) - 1,
        };
      })
      .sort((a, b) => a.first - b.first);
    const furthest = new Map<string, (typeof runs)[number]>();
    for (const run of runs) {
      const earlier = furthest.get(run.space);
      if (!earlier || run.last > earlier.last) furthest.set(run.space, run);
      if (!earlier || run.first > earlier.last || run.symbol.key === earlier.symbol.key) continue;
      const other = { site: earlier.symbol, message: `${earlier.symbol.name} is declared here.` };
      const message = `${run.symbol.name} and ${earlier.symbol.name} both have ${run.type} ${run.first}.`;
      reporter.report('overlapping-symbols', run.symbol, message, { other });
    }
  },
});
