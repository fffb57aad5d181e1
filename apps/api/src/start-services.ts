import { newSetUpCode } from './accounts/set-up-code';
import { Bus } from './cluster/bus';
import type { Claims } from './cluster/claims';
import { News } from './cluster/news';
import { sharedSecret } from './cluster/shared-secrets';
import type { Database } from './database/database';
import { CommitQueue } from './documents/commit-queue';
import { Rooms } from './documents/rooms';
import { Gateways } from './gateways/gateways';
import { log } from './host/log';
import { newSecret } from './host/secrets';
import type { Settings } from './host/settings';
import { BRIEF_WAIT_MS, endsWithin, type OnStop, type UnderWay } from './host/under-way';
import { isLoopback } from './http/origins';
import type { Services } from './services';
import { JobQueue } from './workers/job-queue';
import { JobRunner, prepareQueue } from './workers/job-runner';
import { JobStore } from './workers/job-store';
import { Threads } from './workers/threads';
import { Workers } from './workers/workers';

const LAST_COMMITS_WAIT_MS = 5000;

/** What runs before the services do, and stops after them. */
export interface Ground {
  settings: Settings;
  database: Database;
  databaseUrl: string;
  claims: Claims;
  underWay: UnderWay;
  onStop: OnStop;
}

export async function startServices(ground: Ground): Promise<Services> {
  const { database, databaseUrl, claims, underWay, onStop } = ground;
  const bus = await startBus(ground);
  await claims.claim(bus.nodeId);
  const commits = new CommitQueue(databaseUrl);
  onStop(() => commits.stop(LAST_COMMITS_WAIT_MS));
  const rooms = new Rooms(database, commits, bus);
  onStop(() => rooms.stop());
  const gateways = new Gateways(database, rooms, bus, underWay);
  onStop(() => gateways.stop());
  await gateways.cables.dropDead();

  return {
    database,
    bus,
    rooms,
    workers: await startWorkers(ground, bus),
    gateways,
    safetyNews: new News(bus, 'safety'),
    commentNews: new News(bus, 'comments'),
    underWay,
    setUpCode: await setUpCodeFor(ground),
    identityProvider: ground.settings.openId?.name,
  };
}

async function startBus({ settings: { redisUrl }, database, onStop }: Ground): Promise<Bus> {
  if (!redisUrl) return new Bus();
  const prefix = await sharedSecret(database, 'channels', `pcd:${newSecret().slice(0, 8)}:`);
  const { RedisBus } = await import('./cluster/redis-bus');
  const bus = new RedisBus(redisUrl, prefix);
  onStop(() => bus.stop());
  await bus.start();
  return bus;
}

async function startWorkers(ground: Ground, bus: Bus): Promise<Workers> {
  const { database, databaseUrl, claims, onStop } = ground;
  const threads = new Threads();
  onStop(() => threads.stop());
  const store = new JobStore(databaseUrl);
  onStop(() => endsWithin(BRIEF_WAIT_MS / 2, store.pool.end()));
  if (!(await prepareQueue(database, store))) {
    log.warn(
      'Builds and tests stay on this node. For the job queue, give the user of DATABASE_URL the right to CREATE in its database.',
    );
    return new Workers(threads, threads);
  }
  const queue = new JobQueue(store, bus);
  const runner = new JobRunner(store, threads, claims, queue);
  onStop(() => endsWithin(BRIEF_WAIT_MS / 2, runner.stop()));
  return new Workers(threads, queue);
}

async function setUpCodeFor({ settings, database }: Ground): Promise<string | undefined> {
  if (isLoopback(settings.host) && !settings.publicUrl) return undefined;
  const code = newSetUpCode();
  return settings.redisUrl ? sharedSecret(database, 'set-up code', code) : code;
}
