import {
  canTake,
  type Matches,
  membersOf,
  type Shape,
  type UnknownMacro,
} from '@pcd/compiler/fupla';
import type { ReactNode } from 'react';
import { countOf } from '../../ui/parts';
import { Picker } from '../../ui/setting';
import { nameOfMember } from './consequences';

interface Props {
  unknown: UnknownMacro;
  /** Of the new FBox, once one is chosen. */
  shape: Shape | undefined;
  matches: Matches;
  onChange(matches: Matches): void;
}

export function MatchTable({ unknown: { members }, shape, matches, onChange }: Props): ReactNode {
  const ours = shape ? membersOf(shape) : [];
  function match(key: string, id: string | undefined): void {
    const others = Object.entries(matches).filter((each) => each[0] !== key && each[1] !== id);
    onChange(Object.fromEntries(id ? [...others, [key, id]] : others));
  }

  return (
    <table aria-label="Pins and parameters" className="w-full table-fixed">
      <thead className="text-left text-xs text-muted">
        <tr>
          <th className="font-medium">In PG5</th>
          <th className="w-20 font-medium">Type</th>
          <th className="w-24 font-medium">In use</th>
          <th className="w-64 font-medium">Becomes</th>
        </tr>
      </thead>
      <tbody>
        {members.map((member) => {
          const { key, type, uses } = member;
          const name = nameOfMember(member, members);
          const fitting = ours.filter((each) => canTake(each, member));
          return (
            <tr key={key} className="border-t">
              <td className="truncate first-letter:uppercase">{name}</td>
              <td className="text-muted">{type}</td>
              <td className="text-muted tabular-nums">
                {uses > 0 && (type ? countOf(uses, 'wire') : `set in ${uses}`)}
              </td>
              <td className="py-0.5">
                <Picker<string | undefined>
                  aria-label={`New place of ${name}`}
                  disabled={fitting.length === 0}
                  value={matches[key]}
                  options={[
                    [undefined, 'nothing'],
                    ...fitting.map((each) => [each.id, nameOfMember(each, ours)] as const),
                  ]}
                  onPick={(id) => match(key, id)}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
