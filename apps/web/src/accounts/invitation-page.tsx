'use client';

import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, client, explain } from '../api/api';
import { CardPage, DeadEnd, Loading } from '../ui/card-page';
import { Form } from '../ui/form';
import { newUser, NewUserFields } from './new-user-fields';
import { signInAndGo, signInPath } from './sign-in';

const ONCE = { staleTime: Infinity, refetchOnWindowFocus: false };

function landingPath({ projectId }: { projectId: string | null }): string {
  return projectId ? `/projects/${projectId}` : '/';
}

export function InvitationPage(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const invitation = useQuery(api.invitations.preview.queryOptions({ token }, ONCE));
  const me = useQuery(api.accounts.me.queryOptions(undefined, ONCE));

  async function accept(): Promise<void> {
    location.replace(landingPath(await client.invitations.accept.mutate({ token })));
  }

  async function join(field: (name: string) => string): Promise<void> {
    const user = newUser(field);
    const joined = await client.invitations.join.mutate({ ...user, token });
    await signInAndGo(user.email, user.password, landingPath(joined));
  }

  if (invitation.error) {
    return <DeadEnd title="This link does not work">{explain(invitation.error)}</DeadEnd>;
  }
  if (!invitation.data || me.isPending) return <Loading />;

  const title = `Join ${invitation.data.organisation}`;
  if (me.data) {
    return (
      <CardPage title={title} lead={`You are signed in as ${me.data.name} (${me.data.email}).`}>
        <Form submitLabel="Join" onSubmit={accept} />
      </CardPage>
    );
  }
  return (
    <CardPage title={title} lead="Make an account to work on its projects.">
      <Form submitLabel="Join" onSubmit={join}>
        <NewUserFields />
      </Form>
      <Link href={signInPath(`/invite/${token}`)} className="text-accent underline">
        I have an account already
      </Link>
    </CardPage>
  );
}
