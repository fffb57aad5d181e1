import { parseAddress } from '@pcd/link';
import { describe, expect, it } from 'vitest';
import { uploadProgram } from './one-program';
import { startTestCluster } from './test-cluster';
import { hasRedis } from './test-redis';
import type { TestServer } from './test-server';

const SOON = { timeout: 25_000 };
const TOKEN = 'a-token-for-the-metrics';

async function metric({ url }: TestServer, name: string) {
  const headers = { authorization: `Bearer ${TOKEN}` };
  const lines = (await (await fetch(`${url}/metrics`, { headers })).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length) ?? 0);
}

describe.runIf(hasRedis)('the work of a server with two nodes', async () => {
  if (!hasRedis) return;
  const { nodes, owners, sql } = await startTestCluster({ PCD_METRICS_TOKEN: TOKEN });
  const each = (name: string) => Promise.all(nodes.map((node) => metric(node, name)));
  const busyThreads = () => each('pcd_worker_threads_busy');
  const jobsLeft = async () =>
    (await sql.query('SELECT FROM "QueuedJob" UNION ALL SELECT FROM graphile_worker.jobs'))
      .rowCount;

  /** A project whose test simulates so long a time. */
  async function slowTests(time: string) {
    const { projectId } = await owners[0].openParking();
    const { text, saved } = await owners[0].edit(projectId, 'file-tests');
    text.delete(0, text.length);
    text.insert(
      0,
      `tests:\n  - name: Long\n    steps:\n      - wait: ${time}\n      - expect: { FreeSpaces: 8 }\n`,
    );
    const program = await owners[0].edit(projectId);
    program.text.insert(program.text.length, '\nCOB 9\n0\nINC R 9\nECOB\n');
    await Promise.all([saved(), program.saved()]);
    return { projectId };
  }

  /** Asks the first node, until it is the second that takes the job. */
  async function runOnSecondNode(project: { projectId: string }) {
    for (;;) {
      const cancel = new AbortController();
      const report = owners[0].api.tests.run.mutate(project, { signal: cancel.signal });
      report.catch(() => undefined);
      let busy: number[] = [];
      await expect.poll(async () => (busy = await busyThreads()), SOON).toContain(1);
      if (busy[1]) return { report, cancel };
      cancel.abort();
      await expect.poll(busyThreads, SOON).toEqual([0, 0]);
    }
  }

  it('has one simulation, which outlives its node with its program, data and log', async () => {
    expect(await each('pcd_nodes_heard')).toEqual([1, 1]);
    const leads = await each('pcd_node_leads');
    expect(leads.toSorted()).toEqual([0, 1]);
    const [first, second] = [leads.indexOf(1), leads.indexOf(0)] as [0 | 1, 0 | 1];
    const address = parseAddress('R 7')!;
    const { api } = owners[second];
    const device = await uploadProgram(owners[second], 'COB 0 | 0 | COPY R 7 | R 8 | ECOB');
    const buildId = (await api.builds.run.mutate(device)).buildId!;
    await api.logs.start.mutate({ ...device, addresses: [address], periodMs: 100, buildId });
    const read = (node: 0 | 1) =>
      owners[node].api.configurator.readValues.mutate({ ...device, ranges: 'R8' });

    await api.online.download.mutate({ ...device, buildId });
    await nodes[first].kill('SIGKILL');
    await expect
      .poll(() => api.configurator.survey.query(device), SOON)
      .toMatchObject({ status: 'run', program: { ProgramID: buildId } });
    const takenOverAt = Date.now();
    await expect
      .poll(async () => (await api.logs.list.query(device))[0]!.extent?.until, SOON)
      .toBeGreaterThan(takenOverAt);

    // The first node comes back with files that are out of date, and takes over from a clean stop.
    await api.online.act.mutate({ ...device, action: { type: 'write', address, value: 42 } });
    await nodes[first].start();
    await expect.poll(() => read(first), SOON).toMatchObject([{ value: 42 }]);
    const override = { ...device, buildId, address, value: 1, forMs: 600_000 };
    await owners[first].api.safety.override.mutate(override);
    await expect.poll(() => read(second), SOON).toMatchObject([{ value: 1 }]);
    await nodes[second].kill('SIGTERM');
    await expect.poll(() => read(first), SOON).toMatchObject([{ value: 42 }]);
    expect((await owners[first].api.safety.audit.query(device)).entries[0]).toMatchObject({
      summary: "Engineer 1's override is undone, as the gateway was stopped",
    });
    await nodes[second].start();
  });

  it('cancels tests that run on the other node', async () => {
    const { cancel } = await runOnSecondNode(await slowTests('100d'));
    cancel.abort();
    await expect.poll(busyThreads, SOON).toEqual([0, 0]);
    await expect.poll(jobsLeft, SOON).toBe(0);
  });

  it('finishes tests whose node is killed', async () => {
    const { report } = await runOnSecondNode(await slowTests('2d'));
    await nodes[1].kill('SIGKILL');
    expect(await report).toMatchObject({ results: [{ name: 'Long', outcome: 'passed' }] });
    const done = 'pcd_worker_job_duration_seconds_count{kind="runProjectTests",outcome="done"}';
    expect(await metric(nodes[0], done)).toBe(1);
    await nodes[1].start();
  });

  it('drops tests whose asker is killed', async () => {
    await runOnSecondNode(await slowTests('100d'));
    await nodes[0].kill('SIGKILL');
    await expect.poll(() => metric(nodes[1], 'pcd_worker_threads_busy'), SOON).toBe(0);
    await expect.poll(jobsLeft, SOON).toBe(0);
    await nodes[0].start();
  });

  it('builds and simulates again after Postgres was away while a job ended', async () => {
    const device = await owners[0].openParking();
    // One for each node, for each of their workers, and for the lead.
    const claims = async () =>
      (
        await sql.query(
          `SELECT FROM pg_locks WHERE locktype = 'advisory' AND mode = 'ExclusiveLock'`,
        )
      ).rowCount;
    const { report } = await runOnSecondNode(await slowTests('2d'));
    const claimsBefore = await claims();
    await sql.query('ALTER ROLE CURRENT_USER NOLOGIN');
    await sql.query(`
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`);
    await expect(report).rejects.toThrow();
    await expect.poll(() => nodes[1].log, SOON).toContain('Failed to release job');
    await sql.query('ALTER ROLE CURRENT_USER LOGIN');

    await expect.poll(claims, SOON).toBe(claimsBefore);
    await expect.poll(jobsLeft, SOON).toBe(0);
    for (const { api } of owners) {
      const simulate = async () => {
        const buildId = (await api.builds.run.mutate(device)).buildId!;
        await api.online.download.mutate({ ...device, buildId });
        return api.configurator.survey.query(device);
      };
      await expect.poll(simulate, SOON).toMatchObject({ status: 'run' });
    }
    expect((await each('pcd_node_leads')).toSorted()).toEqual([0, 1]);
  });
});
