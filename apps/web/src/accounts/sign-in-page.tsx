'use client';

import { useQuery } from '@tanstack/react-query';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { api } from '../api/api';
import { CardPage, Loading } from '../ui/card-page';
import { Fault, Field, Form } from '../ui/form';
import { ProviderButton, providerRefusal } from './provider-button';
import { nextPath, signInAndGo } from './sign-in';

export function SignInPage(): ReactNode {
  const { data: status, isPending } = useQuery(api.accounts.status.queryOptions());
  if (isPending) return <Loading />;
  if (status?.needsSetUp) redirect('/set-up');

  return (
    <CardPage
      title="Sign in"
      lead="No account yet, or a forgotten password? Ask your organisation's admin."
    >
      <Form
        submitLabel="Sign in"
        onSubmit={(field) => signInAndGo(field('email'), field('password'), nextPath())}
      >
        <Field label="E-mail address" name="email" type="email" autoComplete="username" autoFocus />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
      </Form>
      <ProviderButton next={nextPath} />
      <Fault error={providerRefusal()} />
    </CardPage>
  );
}
