import type { Matches, UnknownMacro } from '@pcd/compiler/fupla';
import { HVAC } from './hvac';
import { matchesByRow } from './known-matches';
import { LOGIC } from './logic';
import { MOVES } from './moves';
import { NUMBERS } from './numbers';
import type { MacroRow } from './row';
import { SYSTEM } from './system';
import { TIMING } from './timing';

export { type AdjustRule, type MacroRow, pinRuleOf } from './row';

export const MACRO_GROUPS: Record<string, MacroRow[]> = {
  'Bits and flip-flops': LOGIC,
  'Arithmetic and comparisons': NUMBERS,
  'Moves and converters': MOVES,
  'Timers and blinkers': TIMING,
  'Blocks and system': SYSTEM,
  'HVAC and DDC Suite': HVAC,
};

const BY_MACRO = new Map<string, MacroRow[]>();
for (const row of Object.values(MACRO_GROUPS).flat()) {
  BY_MACRO.set(row.macro, [...(BY_MACRO.get(row.macro) ?? []), row]);
}

export function rowsFor(macro: string): MacroRow[] {
  return BY_MACRO.get(macro.toUpperCase()) ?? [];
}

/** Nothing, unless the table takes this FBox of ours for the macro. */
export function knownMatches(unknown: UnknownMacro, typeId: string): Matches {
  const row = rowsFor(unknown.macro).find(({ type }) => type === typeId);
  return row ? matchesByRow(unknown, row) : {};
}
