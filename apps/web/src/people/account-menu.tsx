import { LogOut, UserCog } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useSignOut } from '../offline/sign-out';
import { Menu, MenuHeading, MenuItem } from '../ui/menu';
import { Avatar, type Person } from './person';

export function AccountMenu({ me }: { me: Person }): ReactNode {
  const router = useRouter();
  const signOut = useSignOut(me.id);
  return (
    <>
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
        <MenuItem onSelect={signOut.start}>
          <LogOut size={14} /> Sign out
        </MenuItem>
      </Menu>
      {signOut.dialog}
    </>
  );
}
