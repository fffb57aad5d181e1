'use client';

import type { Outputs } from '@pcd/api/router';
import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, client, explain } from '../api/api';
import { chooseOrganisation } from '../start/chosen-organisation';
import { CardPage, DeadEnd, Loading } from '../ui/card-page';
import { Form } from '../ui/form';
import { newUser, NewUserFields } from './new-user-fields';
import { ProviderButton } from './provider-button';
import { signInAndGo, signInPath } from './sign-in';

const ONCE = { staleTime: Infinity, refetchOnWindowFocus: false };

/** Gives the path at which to land. */
function enter({ organisationId, projectId }: Outputs['invitations']['accept']): string {
  chooseOrganisation(organisationId);
  return projectId ? `/projects/${projectId}` : '/';
}

export function InvitationPage(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const invitation = useQuery(api.invitations.preview.queryOptions({ token }, ONCE));
  const me = useQuery(api.accounts.me.queryOptions(undefined, ONCE));

  async function accept(): Promise<void> {
    location.replace(enter(await client.invitations.accept.mutate({ token })));
  }

  async function join(field: (name: string) => string): Promise<void> {
    const user = newUser(field);
    const joined = await client.invitations.join.mutate({ ...user, token });
    await signInAndGo(user.email, user.password, enter(joined));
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
      <ProviderButton next={() => `/invite/${token}`} />
      <Link href={signInPath(`/invite/${token}`)} className="text-accent underline">
        I have an account already
      </Link>
    </CardPage>
  );
}
