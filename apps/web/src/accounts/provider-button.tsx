import { useQuery } from '@tanstack/react-query';
import { LogIn } from 'lucide-react';
import { signIn } from 'next-auth/react';
import type { ReactNode } from 'react';
import { api, attempt } from '../api/api';
import { Button } from '../ui/button';

export function useProviderName(): string | null | undefined {
  return useQuery(api.accounts.status.queryOptions()).data?.identityProvider;
}

/** Leads to the OpenID Connect provider and back to `next`, if the server has one. */
export function ProviderButton({ next, label }: { next(): string; label?: string }): ReactNode {
  const name = useProviderName();
  if (!name) return null;
  return (
    <Button
      icon={LogIn}
      className={label ? '' : 'h-9'}
      onClick={() => void attempt(() => signIn('oidc', { redirectTo: next() }))}
    >
      {label ?? `Continue with ${name}`}
    </Button>
  );
}

const REFUSALS = new Map([
  ['no-address', 'The provider did not tell a verified e-mail address.'],
  [
    'address-taken',
    'An account has your address already. Sign in with its password, and connect it under Account settings.',
  ],
  [
    'other-address',
    'The provider knows you by another address than the account that is signed in.',
  ],
]);

/** Why the way through the provider has ended here. */
export function providerRefusal(): string | undefined {
  const code = new URLSearchParams(location.search).get('error');
  if (!code) return undefined;
  return REFUSALS.get(code) ?? "The sign-in did not go through. The server's log says why.";
}
