import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAIN_DRAFT } from '@pcd/model/documents';
import { loadAddresses } from '../apps/api/src/builds/address-tables';
import { Bus } from '../apps/api/src/cluster/bus';
import { Claims } from '../apps/api/src/cluster/claims';
import { openDatabase } from '../apps/api/src/database/database';
import { startEmbeddedPostgres } from '../apps/api/src/database/embedded/embedded-postgres';
import { loadSnapshot } from '../apps/api/src/documents/document-store';
import { newSecret } from '../apps/api/src/host/secrets';
import { JobQueue } from '../apps/api/src/workers/job-queue';
import { JobRunner } from '../apps/api/src/workers/job-runner';
import { JobStore } from '../apps/api/src/workers/job-store';
import { Threads } from '../apps/api/src/workers/threads';
import type { Jobs, Task } from '../apps/api/src/workers/worker';
import { uploadProgram } from '../apps/api/test/one-program';
import { TestServer } from '../apps/api/test/test-server';
import { TestUser } from '../apps/api/test/test-user';
import { type Benchmark, type Figure, median } from './benchmark';
import { programsOf } from './build-programs';

const SIZES = [
  { lines: 3, text: 'COB 0 | 0 | ECOB', rounds: 101 },
  { lines: 100_000, text: programsOf(100_000).il, rounds: 15 },
];

/** What the job queue adds to a build on one machine. */
export const benchmark: Benchmark = async () => {
  const stops: (() => unknown)[] = [];
  try {
    const folder = mkdtempSync(join(tmpdir(), 'pcd-bench-'));
    stops.push(() => rmSync(folder, { recursive: true }));
    const { url, stop } = await startEmbeddedPostgres(join(folder, 'postgres'), newSecret());
    stops.push(stop);
    const tasks = await prepareBuilds(url);

    const [bus, claims, store, threads] = [
      new Bus(),
      new Claims(url),
      new JobStore(url),
      new Threads(),
    ];
    stops.push(() => Promise.all([claims.stop(), store.pool.end(), threads.stop()]));
    await claims.claim(bus.nodeId);
    const queue = new JobQueue(store, bus);
    const runner = new JobRunner(store, threads, claims, queue);
    stops.push(() => runner.stop());

    const figures: Figure[] = [];
    for (const { lines, rounds, task } of tasks) {
      const [ours, direct]: [number[], number[]] = [[], []];
      for (let round = 0; round < rounds; round++) {
        const ways = [() => timeBuild(queue, task, ours), () => timeBuild(threads, task, direct)];
        const buildIds = [];
        // Either goes first in turn, as a build may have to clear up after the one before.
        for (const way of round % 2 ? ways.reverse() : ways) buildIds.push(await way());
        if (!buildIds[0] || buildIds[0] !== buildIds[1]) throw new Error('The two builds differ.');
      }
      const peer = { name: 'straight to a thread', value: median(direct) };
      figures.push({
        name: `a queued build of ${lines} lines`,
        unit: 'ms',
        ours: median(ours),
        peer,
      });
    }
    return figures;
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
};

/** A server stores the programs, and is then stopped, as it would take jobs too. */
async function prepareBuilds(
  url: string,
): Promise<{ lines: number; rounds: number; task: Task }[]> {
  const server = await new TestServer({ env: { DATABASE_URL: url } }).start();
  const database = await openDatabase(url);
  try {
    const owner = await TestUser.owner(server.url);
    const builds = [];
    for (const { text, ...size } of SIZES) {
      const key = { ...(await uploadProgram(owner, text)), draft: MAIN_DRAFT };
      const { projectId, deviceId, draft } = key;
      const input: Parameters<Jobs['build']>[0] = {
        ...{ key, rebuild: true },
        snapshot: await loadSnapshot(database, { projectId, draft }),
        addresses: await loadAddresses(database, { projectId, deviceId, draft }),
      };
      builds.push({ ...size, task: { job: 'build', input } as Task });
    }
    return builds;
  } finally {
    await Promise.all([server.remove(), database.$disconnect()]);
  }
}

/** Gives the build's id. */
async function timeBuild(place: JobQueue | Threads, task: Task, times: number[]): Promise<unknown> {
  const start = performance.now();
  const result = await place.run(task);
  times.push(performance.now() - start);
  return 'output' in result && (result.output as ReturnType<Jobs['build']>).output?.buildId;
}
