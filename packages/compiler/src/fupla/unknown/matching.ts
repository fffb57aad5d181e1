import { type FBoxType, type Shape, shapeOf } from '../fbox-type';
import { type Member, type MemberKind, membersOf } from './members';
import type { UnknownMacro, UsedMember } from './survey';

/** The id of the new FBox's member, by the key of the unknown one's. */
export type Matches = Record<string, string>;

type Described = Pick<Member, 'kind' | 'type'>;

export function canTake(ours: Described, theirs: Described): boolean {
  return ours.kind === theirs.kind && ours.type === theirs.type;
}

/** The type, stretched so far that all pins of the macro could have a place. */
export function shapeFor({ members }: UnknownMacro, type: FBoxType): Shape {
  const countOf = (kind: MemberKind): number => members.filter((each) => each.kind === kind).length;
  return shapeOf(type, Math.max(countOf('input'), countOf('output')));
}

/**
 * First those that are known to belong together, and then by name. Pins and fields that are left go
 * by their order, but a parameter never does.
 */
export function suggestMatches(
  { members }: UnknownMacro,
  shape: Shape,
  known: Matches = {},
): Matches {
  const matches = new Map<string, string>();
  const free = new Set(membersOf(shape));
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_]/g, '');
  function match(isMeant: (ours: Member, theirs: UsedMember) => boolean): void {
    for (const theirs of members.filter(({ key }) => !matches.has(key))) {
      const ours = [...free].find((each) => canTake(each, theirs) && isMeant(each, theirs));
      if (ours && free.delete(ours)) matches.set(theirs.key, ours.id);
    }
  }
  match(({ id }, { key }) => known[key] === id);
  match(
    ({ id, label }, { label: name }) => name !== '' && [id, label].map(plain).includes(plain(name)),
  );
  match(({ kind }) => kind !== 'parameter');
  return Object.fromEntries(matches);
}
