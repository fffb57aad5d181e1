import {
  type Matches,
  type Member,
  membersOf,
  type Shape,
  type UnknownMacro,
  type UsedMember,
} from '@pcd/compiler/fupla';
import { countOf } from '../../ui/parts';

type Named = Pick<Member, 'key' | 'kind' | 'label'>;

export interface Consequence {
  text: string;
  isLoss: boolean;
}

/** One that has no label of its own is counted from the top. */
export function nameOfMember({ key, kind, label }: Named, all: Named[]): string {
  const alike = all.filter((each) => each.kind === kind && (!label || each.label === label));
  const place = alike.length > 1 ? alike.findIndex((each) => each.key === key) + 1 : '';
  return [kind, label, place].filter(Boolean).join(' ');
}

/** What the engineer should know before replacing a macro so. */
export function consequencesOf(
  { members }: UnknownMacro,
  shape: Shape,
  matches: Matches,
): Consequence[] {
  const ours = membersOf(shape);
  const names = (some: Named[], all: Named[] = members): string =>
    some.map((each) => nameOfMember(each, all)).join(', ');
  const heirOf = ({ key }: UsedMember): Member | undefined =>
    ours.find(({ id }) => id === matches[key]);
  const isPin = ({ kind }: Named): boolean => kind === 'input' || kind === 'output';

  const lost = members.filter((member) => member.uses > 0 && !heirOf(member));
  const wired = lost.filter(isPin);
  const set = lost.filter((member) => !isPin(member));
  const wires = wired.reduce((sum, { uses }) => sum + uses, 0);
  const rescaled = members.filter(
    (member) => heirOf(member) && (heirOf(member)?.decimals ?? 0) !== (member.decimals ?? 0),
  );
  const open = stillNeeded(shape, Object.values(matches));

  const losses = [
    wires > 0 && `${countOf(wires, 'wire')} would be lost, at ${names(wired)}.`,
    set.length > 0 && `The values and symbols of ${names(set)} would be lost.`,
    rescaled.length > 0 &&
      `The whole number of ${names(rescaled)} is carried over as it is, but has other decimals there.`,
    open.length > 0 && `The new FBox would still need something at ${names(open, ours)}.`,
  ].filter((text) => text !== false);
  return [
    ...(wires === 0 ? [{ text: 'No wire would be lost.', isLoss: false }] : []),
    ...losses.map((text) => ({ text, isLoss: true })),
  ];
}

/** Each instance is stretched only as far as its matches reach. */
function stillNeeded(shape: Shape, matched: string[]): Member[] {
  const { type, inputs, operands } = shape;
  const rowOf = (id: string): number => Number(/\d+$/.exec(id)?.[0] ?? 0);
  const rows = Math.max(type.stretch?.min ?? 0, ...matched.map(rowOf));
  const needed = [...inputs.filter(({ unwired }) => unwired === undefined), ...operands]
    .filter(({ id, repeats }) => !matched.includes(id) && (!repeats || rowOf(id) <= rows))
    .map(({ id }) => id);
  return membersOf(shape).filter(({ id }) => needed.includes(id));
}
