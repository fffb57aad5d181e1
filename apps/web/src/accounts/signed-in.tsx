import type { Outputs } from '@pcd/api/router';
import { useQuery } from '@tanstack/react-query';
import { redirect } from 'next/navigation';
import { getSession } from 'next-auth/react';
import { type ReactNode, useEffect } from 'react';
import { toast } from 'sonner';
import { api, explain, FRESH_ENOUGH, queryClient, refusalCode } from '../api/api';
import { startHousekeeping } from '../offline/housekeeping';
import { DeadEnd, Loading } from '../ui/card-page';
import { signInPath } from './sign-in';

export type Me = Outputs['accounts']['me'];

export const meQuery = api.accounts.me.queryOptions(undefined, FRESH_ENOUGH);

/** After a change to people, which may show in any list. */
export function refreshAll(): Promise<void> {
  return queryClient.invalidateQueries();
}

/** Sends a stranger to sign in. Once a page is shown it stays, as it may hold unsaved edits. */
export function SignedIn({ children }: { children(me: Me): ReactNode }): ReactNode {
  const { data: me, error } = useQuery(meQuery);

  // Asking for the session extends it.
  useEffect(() => void getSession(), []);
  useEffect(() => me && startHousekeeping(me.id), [me]);

  const hasEnded = me !== undefined && refusalCode(error) === 'UNAUTHORIZED';
  useEffect(() => {
    if (!hasEnded) return;
    const id = toast.warning('Your session has ended. Sign in again in a new tab, and come back.', {
      duration: Infinity,
      action: { label: 'Sign in', onClick: () => void window.open(signInPath('/')) },
    });
    return () => void toast.dismiss(id);
  }, [hasEnded]);

  if (me) return children(me);
  if (!error) return <Loading />;
  if (refusalCode(error) === 'UNAUTHORIZED')
    redirect(signInPath(location.pathname + location.search));
  return <DeadEnd title="No connection">{explain(error)}</DeadEnd>;
}
