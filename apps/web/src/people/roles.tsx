import { isAtLeast, type MemberRole } from '@pcd/model';
import type { ReactNode } from 'react';
import { INPUT_LOOK } from '../ui/form';

export const ROLE_TEXTS: Record<MemberRole, { name: string; may: string }> = {
  guest: { name: 'Guest', may: 'Sees only the projects and sites at which they are given a role.' },
  viewer: { name: 'Viewer', may: 'Reads programs, runs tests and watches live values.' },
  engineer: { name: 'Engineer', may: 'Edits, builds and simulates, but only watches real plants.' },
  commissioner: {
    name: 'Commissioner',
    may: 'Edits, and commands real controllers at a site or by cable.',
  },
  admin: { name: 'Admin', may: 'May do everything, and gives others their roles.' },
};

export function roleOptions<Role extends MemberRole>(roles: readonly Role[]): [Role, string][] {
  return roles.map((role) => [role, ROLE_TEXTS[role].name]);
}

/** What the workbench offers. The server checks each of these again. */
export interface Rights {
  mayEdit: boolean;
  mayUseCable: boolean;
  /** The organisation's templates, FBoxes and links. */
  maySeeShared: boolean;
  mayChangeShared: boolean;
}

export function rightsOf(me: Record<'role' | 'organisationRole', MemberRole>): Rights {
  return {
    mayEdit: isAtLeast(me.role, 'engineer'),
    mayUseCable: isAtLeast(me.role, 'commissioner'),
    maySeeShared: isAtLeast(me.organisationRole, 'viewer'),
    mayChangeShared: isAtLeast(me.organisationRole, 'engineer'),
  };
}

interface PickerProps<Value extends string> {
  person: string;
  value: Value;
  options: [Value, string][];
  onPick(value: Value): void;
}

export function RolePicker<Value extends string>(props: PickerProps<Value>): ReactNode {
  const { person, value, options, onPick } = props;
  return (
    <select
      aria-label={`Role of ${person}`}
      value={value}
      className={`h-7 shrink-0 ${INPUT_LOOK}`}
      onChange={({ target }) => onPick(target.value as Value)}
    >
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}
