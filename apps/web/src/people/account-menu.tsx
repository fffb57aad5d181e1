import { LogOut, UserCog } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { signOut } from 'next-auth/react';
import type { ReactNode } from 'react';
import { Menu, MenuHeading, MenuItem } from '../ui/menu';
import { Avatar, type Person } from './person';

export function AccountMenu({ me }: { me: Person }): ReactNode {
  const router = useRouter();
  return (
    <Menu
      trigger={
        <button type="button" aria-label="Your account" title={me.name} className="rounded-full">
          <Avatar person={me} />
        </button>
      }
    >
      <MenuHeading>{me.name}</MenuHeading>
      <MenuItem onSelect={() => router.push('/account')}>
        <UserCog size={14} /> Account settings
      </MenuItem>
      <MenuItem onSelect={() => void signOut({ redirectTo: '/sign-in' })}>
        <LogOut size={14} /> Sign out
      </MenuItem>
    </Menu>
  );
}
