import { describe, expect, it } from 'vitest';
import { startTestSite } from './test-site';
import { OWNER, PASSWORD, TestUser } from './test-user';

const { server, sql, owner } = await startTestSite();
const organisationId = await owner.organisationId();
const visitor = new TestUser(server.url);

let joined = 0;

async function invite() {
  return (await owner.api.invitations.create.mutate({ organisationId })).token;
}

async function join(token: string, email = `joined${++joined}@example.com`) {
  const user = new TestUser(server.url);
  await user.api.invitations.join.mutate({ token, name: 'Engineer 2', email, password: PASSWORD });
  await user.signIn(email);
  return user;
}

describe('accounts', () => {
  it('have only one owner', async () => {
    const second = { ...OWNER, email: 'second@example.com', organisation: 'Second' };
    await expect(visitor.api.accounts.setUp.mutate(second)).rejects.toThrow('has an owner already');
  });

  it('sign in with the address in any letter case, and only with the right password', async () => {
    const user = new TestUser(server.url);
    expect(await user.signIn(OWNER.email, 'not the password')).toBe('credentials');
    await expect(user.api.accounts.me.query()).rejects.toThrow('Sign in first');
    expect(await user.signIn(` ${OWNER.email.toUpperCase()}`)).toBeNull();
    expect((await user.api.accounts.me.query()).name).toBe(OWNER.name);
  });

  it('pause after ten wrong passwords', async () => {
    const user = new TestUser(server.url);
    for (let n = 0; n < 10; n++)
      expect(await user.signIn('nobody@example.com')).toBe('credentials');
    expect(await user.signIn('nobody@example.com')).toBe('too-many-attempts');
  });

  it('say what is wrong with a form', async () => {
    const form = { token: await invite(), name: ' ', email: 'no', password: 'short' };
    await expect(visitor.api.invitations.join.mutate(form)).rejects.toThrow(
      'A name cannot be empty. Enter a valid e-mail address. Use at least 8 characters for the password.',
    );
  });
});

describe('an invitation', () => {
  it('admits one person, even if two use it at once', async () => {
    const token = await invite();
    const results = await Promise.allSettled([join(token), join(token)]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    await expect(visitor.api.invitations.preview.query({ token })).rejects.toThrow('has been used');
  });

  it('survives being tried by a member, or with an address that is taken', async () => {
    const token = await invite();
    await owner.api.invitations.accept.mutate({ token });
    await expect(join(token, OWNER.email)).rejects.toThrow('has an account already');
    const colleague = await join(token);
    expect(await colleague.organisationId()).toBe(organisationId);
    await expect(colleague.api.invitations.create.mutate({ organisationId })).rejects.toThrow(
      'Only an admin',
    );
  });

  it('expires', async () => {
    const token = await invite();
    await sql.query(`UPDATE "Invitation" SET "expiresAt" = now() - interval '1 second'`);
    await expect(join(token)).rejects.toThrow('has expired');
  });
});
