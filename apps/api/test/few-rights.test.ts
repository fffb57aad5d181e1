import { expect, it, onTestFinished } from 'vitest';
import { TestServer } from './test-server';
import { prepareTestSite } from './test-site';
import { TestUser } from './test-user';

const { sql, databaseUrl } = await prepareTestSite();

it('builds for a database user who may make tables, but no schema', async () => {
  await sql.query(
    `CREATE ROLE modest LOGIN PASSWORD 'modest'; GRANT ALL ON SCHEMA public TO modest`,
  );
  const url = Object.assign(new URL(databaseUrl), { username: 'modest', password: 'modest' });
  const server = new TestServer({ env: { DATABASE_URL: url.href } });
  onTestFinished(() => server.remove());
  const owner = await TestUser.owner((await server.start()).url);

  const { buildId } = await owner.api.builds.run.mutate(await owner.openParking());
  expect(buildId).not.toBeNull();
  expect(server.log).toContain('Builds and tests stay on this node');
});
