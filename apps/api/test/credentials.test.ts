import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { runPcd } from '../../cli/test/run-pcd';
import { hashPassword } from '../src/accounts/passwords';
import { startTestCluster } from './test-cluster';
import { hasRedis } from './test-redis';
import { PASSWORD, TestUser } from './test-user';

it('hashes a password with a salt, and with scrypt in 32 MiB', async () => {
  const [one, other] = [await hashPassword(PASSWORD), await hashPassword(PASSWORD)];
  expect(one).toMatch(/^scrypt\$32768\$8\$3\$[\w-]{22}\$[\w-]{43}$/);
  expect(other).not.toBe(one);
});

const cluster = hasRedis ? await startTestCluster() : undefined;

describe.runIf(cluster)('on two nodes', async () => {
  if (!cluster) return;
  const { nodes, owners, redis, sql, databaseUrl } = cluster;
  const [owner] = owners;
  const organisationId = await owner.organisationId();
  const device = await owner.openParking();
  const room = `/rooms/${device.projectId}/main/tree`;
  const NEW = 'another long password';
  let count = 1;

  /** Signed in at the node that the owner does not use. */
  async function member() {
    const number = ++count;
    const userId = await (await owner.colleague(`Engineer ${number}`)).id();
    const email = `engineer${number}@example.com`;
    const user = new TestUser(nodes[1].url);
    await user.signIn(email);
    return { user, email, key: { organisationId, userId } };
  }

  /** Gives a function that waits until the sockets are closed and the control is free. */
  async function atWork(user: TestUser) {
    await user.api.safety.moveControl.mutate({ ...device, move: 'take' });
    const sockets = [await user.openSocket(room), await user.openSocket('/live')];
    const closed = Promise.all(sockets.map((socket) => once(socket, 'close')));
    return async () => {
      await closed;
      expect((await sql.query('SELECT FROM "Control"')).rowCount).toBe(0);
    };
  }

  async function expectRefused(user: TestUser) {
    await expect(user.api.accounts.me.query()).rejects.toThrow('Sign in first');
    expect(await user.socketStatus(room)).toBe(401);
  }

  it('a token serves procedures, routes and sockets until it is revoked', async () => {
    const { user } = await member();
    const program = await user.withToken('Nightly build');
    const backup = () =>
      fetch(`${program.url}/api/projects/${device.projectId}/backup`, { headers: program.headers });
    expect((await backup()).status).toBe(200);
    await expect(program.withToken()).rejects.toThrow('An API token cannot do this');
    const untilOut = await atWork(program);
    const own = await user.openSocket(room);

    const [{ id: tokenId, ...listed }] = await user.api.tokens.list.query();
    expect(listed).toMatchObject({ name: 'Nightly build', lastUsedAt: expect.any(String) });
    await expect(owner.api.tokens.revoke.mutate({ tokenId })).rejects.toThrow('no such token');
    await user.api.tokens.revoke.mutate({ tokenId });
    await untilOut();
    await expectRefused(program);
    expect((await backup()).status).toBe(401);
    expect(own.readyState).toBe(own.OPEN);
  });

  it('a new password needs the old one, and ends the sessions but not the tokens', async () => {
    const { user, email } = await member();
    const program = await user.withToken();
    const change = (current: string) =>
      user.api.passwords.change.mutate({ current, password: NEW });
    await expect(change('a guess')).rejects.toThrow('not your current password');
    await change(PASSWORD);
    await expectRefused(user);
    expect(await user.signIn(email)).toBe('credentials');
    expect(await user.signIn(email, NEW)).toBeNull();
    expect(await user.id()).toBe(await program.id());
    await user.api.accounts.signOutEverywhere.mutate();
    await expectRefused(user);
  });

  it("an admin's reset ends the password, sessions and tokens, and its link works once", async () => {
    const { user, email, key } = await member();
    const program = await user.withToken();
    const untilOut = await atWork(user);
    const { token } = await owner.api.passwords.reset.mutate(key);
    await untilOut();
    for (const each of [user, program]) await expectRefused(each);
    expect(await user.signIn(email)).toBe('credentials');

    const finish = () => user.api.passwords.finishReset.mutate({ token, password: NEW });
    const results = await Promise.allSettled([finish(), finish()]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await user.signIn(email, NEW)).toBeNull();
  });

  it('only the operator resets an account that is in another organisation too', async () => {
    const { user, email, key } = await member();
    await user.api.organisations.create.mutate({ name: 'Their own' });
    await expect(owner.api.passwords.reset.mutate(key)).rejects.toThrow('another organisation');
    const untilOut = await atWork(user);

    const env = { DATABASE_URL: databaseUrl };
    const { stdout } = await runPcd(['admin', 'reset-password', email, '--json'], { env });
    await untilOut();
    await expectRefused(user);
    expect(await user.signIn(email, JSON.parse(stdout).password)).toBeNull();
  });

  it('wrong passwords count together, also when they come at once', async () => {
    const { email } = await member();
    const tries = Array.from({ length: 12 }, (_, n) =>
      new TestUser(nodes[n % 2].url).signIn(email, 'a guess'),
    );
    const answers = await Promise.all(tries);
    expect(answers.filter((code) => code === 'credentials')).toHaveLength(10);
    expect(await new TestUser(nodes[0].url).signIn(email)).toBe('too-many-attempts');

    await sql.query('UPDATE "Attempts" SET count = 60');
    expect(await new TestUser(nodes[0].url).signIn('other@example.com')).toBe('too-many-attempts');
    await sql.query('UPDATE "Attempts" SET "expiresAt" = now() - interval \'1 second\'');
    expect(await new TestUser(nodes[0].url).signIn(email)).toBeNull();
  });

  it('a removal closes the sockets on the other node, even while Redis is down', async () => {
    for (const isRedisUp of [true, false]) {
      const { user, key } = await member();
      const untilOut = await atWork(user);
      if (!isRedisUp) await redis.kill();
      await owner.api.organisations.removeMember.mutate(key);
      await untilOut();
      expect(await user.socketStatus(room)).toBe(404);
    }
  });
});
