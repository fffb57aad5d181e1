import type { DataType } from '@pcd/model/fupla';
import type { Shape } from '../fbox-type';

export type MemberKind = 'input' | 'output' | 'field' | 'parameter' | 'variable';

/** A pin, field, parameter or variable, as a replacement sees it. */
export interface Member {
  id: string;
  /** The same in all definitions of a macro, which differ in size, version and language. */
  key: string;
  kind: MemberKind;
  label: string;
  /** Of a pin. */
  type?: DataType | undefined;
  decimals?: number | undefined;
}

const known = new WeakMap<Shape, Member[]>();

export function membersOf(shape: Shape): Member[] {
  const { inputs, outputs, operands, adjust, variables, type } = shape;
  const members = known.get(shape) ?? [
    ...listed('input', inputs),
    ...listed('output', outputs),
    ...listed('field', operands),
    ...listed(
      'parameter',
      adjust.map(({ id, label, decimals }) => ({ id, label, decimals })),
    ),
    // Those of an unknown FBox are the ones with a symbol. Ours are nobody's business.
    ...listed('variable', type.vendor ? variables : []),
  ];
  known.set(shape, members);
  return members;
}

function listed(
  kind: MemberKind,
  members: (Pick<Member, 'id' | 'type' | 'decimals'> & { label?: string | undefined })[],
): Member[] {
  const seen = new Map<string, number>();
  return members.map(({ id, label = '', type, decimals }) => {
    const name = `${kind} ${type ?? ''} ${label}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return { id, key: `${name} ${seen.get(name)}`, kind, label, type, decimals };
  });
}
