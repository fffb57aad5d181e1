import { afterAll, expect, it } from 'vitest';
import { readSettings } from '../src/host/settings';
import { startProvider } from './test-provider';
import { startTestSite } from './test-site';
import { TestUser } from './test-user';

const provider = await startProvider();
afterAll(provider.stop);
const { server, owner } = await startTestSite(provider.env);
await provider.trust(server.url);
const organisationId = await owner.organisationId();

/** Goes the way that a browser goes, as far as the address at which the provider sends it back. */
async function visitProvider(user: TestUser, login: string) {
  const { csrfToken } = await user.callAuth('csrf');
  let { url } = await user.callAuth('signin/oidc', { csrfToken, callbackUrl: server.url });
  const cookies = new Map();
  while (url.startsWith(provider.issuer)) {
    const form = url.includes('/interaction/') && { method: 'POST', body: `login=${login}` };
    const headers = { cookie: [...cookies.values()].join('; ') };
    const response = await fetch(url, { ...form, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie())
      cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    url = new URL(response.headers.get('location')!, url).href;
  }
  return url.replace(`${server.url}/api/auth/`, '');
}

/** Returns the reason for a refusal, or null. */
async function comeBack(user: TestUser, callback: string) {
  return new URL((await user.callAuth(callback)).url, server.url).searchParams.get('error');
}

const signIn = async (user: TestUser, login: string) =>
  comeBack(user, await visitProvider(user, login));

it('makes an account that has nothing until it is invited, and finds it again', async () => {
  const [user, later] = [new TestUser(server.url), new TestUser(server.url)];
  expect(await signIn(user, 'new')).toBeNull();
  const me = await user.api.accounts.me.query();
  expect(me).toMatchObject({ name: 'Person new', email: 'new@example.com', organisations: [] });
  await expect(user.api.organisations.create.mutate({ name: 'Own' })).rejects.toThrow(
    'Only a member',
  );
  expect(await later.signIn('new@example.com', '')).toBe('credentials');

  await user.api.invitations.accept.mutate(
    await owner.api.invitations.create.mutate({ organisationId }),
  );
  await signIn(later, 'new');
  expect(await later.organisationId()).toBe(organisationId);
  await expect(owner.api.passwords.reset.mutate({ organisationId, userId: me.id })).rejects.toThrow(
    'identity provider',
  );
});

it('connects an account with the same address only for someone who is signed in to it', async () => {
  const user = new TestUser(server.url);
  expect(await signIn(user, 'engineer1')).toBe('address-taken');
  await expect(user.id()).rejects.toThrow('Sign in first');
  expect(await signIn(owner, 'someone-else')).toBe('other-address');

  expect(await signIn(owner, 'engineer1')).toBeNull();
  expect(await signIn(user, 'engineer1')).toBeNull();
  expect(await user.id()).toBe(await owner.id());
});

it('refuses an address that the provider has not verified', async () => {
  expect(await signIn(new TestUser(server.url), 'unverified')).toBe('no-address');
});

it('refuses an answer that was meant for another browser', async () => {
  const [one, other] = [new TestUser(server.url), new TestUser(server.url)];
  await visitProvider(other, 'other');
  expect(await comeBack(other, await visitProvider(one, 'one'))).not.toBeNull();
  await expect(other.id()).rejects.toThrow('Sign in first');
});

it('names what is wrong with the settings', () => {
  expect(() => readSettings({}, { PCD_OIDC_CLIENT_ID: 'a' })).toThrow('go together');
  expect(() => readSettings({}, { PCD_OIDC_ISSUER: 'http://login.example' })).toThrow('use https');
});
