import { expect, it, onTestFinished } from 'vitest';
import { runPcd } from '../../cli/test/run-pcd';
import { TestServer } from './test-server';
import { TestUser } from './test-user';

it('adds users before, while and after the server runs', { timeout: 120_000 }, async () => {
  const server = new TestServer();
  onTestFinished(() => server.remove());
  async function addUser(email: string) {
    const args = ['admin', 'add-user', email, '--data', server.data, '--json'];
    const { status, stdout } = await runPcd(args, { env: { DATABASE_URL: '' } });
    return { status, email, ...JSON.parse(stdout) };
  }

  const before = await Promise.all([addUser('one@example.com'), addUser('Two@Example.com')]);
  await server.start();
  const organisations = new Set();
  for (const { email, password, token } of [...before, await addUser('three@example.com')]) {
    const [person, program] = [new TestUser(server.url), new TestUser(server.url, token)];
    expect(await person.signIn(email, password)).toBeNull();
    const me = await program.api.accounts.me.query();
    expect(me).toMatchObject({ id: await person.id(), organisations: [{ role: 'admin' }] });
    organisations.add(me.organisations[0].id);
  }
  expect(organisations.size).toBe(3);
  expect(await addUser('no address')).toMatchObject({ status: 2, ok: false });

  await server.kill('SIGKILL');
  expect(await addUser('ONE@example.com')).toMatchObject({
    status: 1,
    error: expect.stringContaining('has an account already'),
  });
});
