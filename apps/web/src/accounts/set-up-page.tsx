'use client';

import { useQuery } from '@tanstack/react-query';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, client, explain } from '../api/api';
import { CardPage, DeadEnd, Loading } from '../ui/card-page';
import { Field, Form } from '../ui/form';
import { newUser, NewUserFields } from './new-user-fields';
import { signInAndGo } from './sign-in';

async function setUp(field: (name: string) => string): Promise<void> {
  const user = newUser(field);
  await client.accounts.setUp.mutate({
    ...user,
    organisation: field('organisation'),
    code: field('code'),
  });
  await signInAndGo(user.email, user.password, '/');
}

export function SetUpPage(): ReactNode {
  const { data: status, error } = useQuery(api.accounts.status.queryOptions());
  if (!status)
    return error ? <DeadEnd title="No connection">{explain(error)}</DeadEnd> : <Loading />;
  if (!status.needsSetUp) redirect('/');

  return (
    <CardPage
      title="Set up this server"
      lead="The first account is the owner's. Colleagues join by invitation."
    >
      <Form submitLabel="Create account" onSubmit={setUp}>
        <NewUserFields />
        <Field
          label="Organisation"
          name="organisation"
          autoComplete="organization"
          maxLength={100}
        />
        {status.needsSetUpCode && (
          <Field
            label="Set-up code"
            hint="The server's console shows it."
            name="code"
            autoComplete="off"
          />
        )}
      </Form>
    </CardPage>
  );
}
