import type { Matches, UnknownMacro, UsedMember } from '@pcd/compiler/fupla';
import { type MacroRow, pinRuleOf } from './row';

/** What the row says of the parts of instances that stayed unknown, for replacing them all the same. */
export function matchesByRow({ members }: UnknownMacro, row: MacroRow): Matches {
  const matches = members.flatMap((member) => {
    const namesakes = members.filter(
      ({ kind, label }) => kind === member.kind && label === member.label,
    );
    const id = oursFor(member, namesakes.indexOf(member), row);
    return id ? [[member.key, id] as const] : [];
  });
  return Object.fromEntries(matches);
}

/** `place` counts among those of its name. */
function oursFor({ kind, label }: UsedMember, place: number, row: MacroRow): string | undefined {
  if (kind === 'parameter') {
    const rule = row.adjust?.[label];
    // A replacement carries a number over as it is.
    return rule?.as ? undefined : rule?.to;
  }
  if (kind !== 'input' && kind !== 'output') return undefined;
  const rules = (row[`${kind}s`] ?? []).map(pinRuleOf).filter(({ name }) => name === label);
  return rules[0]?.repeats ? `${rules[0].id}${place + 1}` : rules[place]?.id;
}
