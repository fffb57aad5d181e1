import type { OIDCConfig } from '@auth/core/providers';
import type { Profile } from '@auth/core/types';
import { labelSchema } from '@pcd/model';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import type { OpenIdSettings } from '../host/settings';
import { emailSchema, needsSetUp } from './new-user';

/** Why someone whom the provider vouches for is not let in. The sign-in page puts it in words. */
export type OpenIdRefusal = 'not-set-up' | 'no-address' | 'address-taken' | 'other-address';

const claimsSchema = z.object({
  email: emailSchema,
  email_verified: z.union([z.literal(true), z.literal('true')]).optional(),
  name: labelSchema.optional().catch(undefined),
});

export function openIdProvider({ name, ...client }: OpenIdSettings): OIDCConfig<Profile> {
  return {
    ...{ id: 'oidc', type: 'oidc', name, ...client },
    checks: ['pkce', 'state', 'nonce'],
    // A provider need not put the name and address into the ID token, so it is asked for them.
    idToken: false,
  };
}

/**
 * Finds or makes the account. Nobody checks the address with which an account is made here, so a
 * like address proves nothing: an account is connected only while its owner is signed in to it.
 */
export async function accountOf(
  database: Transaction,
  { issuer, profile }: { issuer: string; profile: Profile },
  signedIn: { id: string; email: string } | undefined,
): Promise<{ id: string; sessionEpoch: number } | OpenIdRefusal> {
  const identity = `${issuer} ${profile.sub}`;
  const known = await database.user.findUnique({ where: { identity } });
  if (known) return known;

  if (await needsSetUp(database)) return 'not-set-up';
  const { data: claims } = claimsSchema.safeParse(profile);
  if (!claims) return 'no-address';
  const { email, name = email.slice(0, 100) } = claims;
  if (signedIn) {
    if (signedIn.email !== email) return 'other-address';
    return database.user.update({ where: { id: signedIn.id }, data: { identity } });
  }
  const [made] = await database.user.createManyAndReturn({
    data: [{ email, name, identity }],
    skipDuplicates: true,
  });
  return made ?? 'address-taken';
}
