'use client';

import { useQuery } from '@tanstack/react-query';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, client, explain } from '../api/api';
import { CardPage, DeadEnd, Loading } from '../ui/card-page';
import { Form } from '../ui/form';
import { NewPasswordField } from './new-user-fields';
import { signInAndGo } from './sign-in';

export function ResetPage(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const { data, error } = useQuery(
    api.passwords.previewReset.queryOptions({ token }, { staleTime: Infinity }),
  );
  if (error) return <DeadEnd title="This link does not work">{explain(error)}</DeadEnd>;
  if (!data) return <Loading />;

  const reset = async (password: string): Promise<void> => {
    await client.passwords.finishReset.mutate({ token, password });
    await signInAndGo(data.email, password, '/');
  };
  return (
    <CardPage title="Choose a new password" lead={`For ${data.email}.`}>
      <Form submitLabel="Save and sign in" onSubmit={(field) => reset(field('password'))}>
        <NewPasswordField label="New password" />
      </Form>
    </CardPage>
  );
}
