'use client';

import { type ReactNode, useState } from 'react';
import { client } from '../api/api';
import { signOutAndForget } from '../offline/sign-out';
import { OuterPage } from '../start/organisation-page';
import { Button } from '../ui/button';
import { Field } from '../ui/form';
import { FormModal } from '../ui/form-modal';
import { ApiTokens } from './api-tokens';
import { NewPasswordField } from './new-user-fields';
import { ProviderButton, useProviderName } from './provider-button';
import { signInAndGo } from './sign-in';
import type { Me } from './signed-in';

export function AccountPage(): ReactNode {
  return (
    <OuterPage>
      {(me) => (
        <>
          <h1 className="text-xl font-semibold wrap-anywhere">
            {me.name} <span className="text-base font-normal text-muted">{me.email}</span>
          </h1>
          <SigningIn me={me} />
          <ApiTokens />
        </>
      )}
    </OuterPage>
  );
}

function SigningIn({ me }: { me: Me }): ReactNode {
  const provider = useProviderName();
  const [task, setTask] = useState<'password' | 'signOut'>();
  const onClose = (): void => setTask(undefined);

  async function changePassword(field: (name: string) => string): Promise<void> {
    await client.passwords.change.mutate({
      current: field('current'),
      password: field('password'),
    });
    await signInAndGo(me.email, field('password'), '/account');
  }
  async function signOutEverywhere(): Promise<void> {
    await client.accounts.signOutEverywhere.mutate();
    await signOutAndForget(me.id);
  }
  return (
    <>
      <ul className="divide-y rounded-lg border bg-surface px-4">
        {me.hasPassword && (
          <Setting name="Password" text="A new one signs out your other browsers.">
            <Button onClick={() => setTask('password')}>Change password</Button>
          </Setting>
        )}
        {provider && (
          <Setting
            name={provider}
            text={me.hasIdentity ? 'You can sign in with it.' : 'Connect it, to sign in with it.'}
          >
            {!me.hasIdentity && <ProviderButton label="Connect" next={() => '/account'} />}
          </Setting>
        )}
        <Setting name="Sessions" text="For a laptop that is lost, or was left signed in.">
          <Button onClick={() => setTask('signOut')}>Sign out everywhere</Button>
        </Setting>
      </ul>
      {task === 'password' && (
        <FormModal
          title="Change password"
          submitLabel="Change"
          onSubmit={changePassword}
          onClose={onClose}
        >
          <Field
            label="Current password"
            name="current"
            type="password"
            autoComplete="current-password"
          />
          <NewPasswordField label="New password" />
        </FormModal>
      )}
      {task === 'signOut' && (
        <FormModal
          title="Sign out everywhere?"
          lead="This browser is signed out too. API tokens stay."
          submitLabel="Sign out"
          onSubmit={signOutEverywhere}
          onClose={onClose}
        />
      )}
    </>
  );
}

function Setting(props: { name: string; text: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex min-h-12 flex-wrap items-center gap-x-4 py-2">
      <b className="w-28 font-medium">{props.name}</b>
      <span className="grow text-muted">{props.text}</span>
      {props.children}
    </li>
  );
}
