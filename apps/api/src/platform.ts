import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@pcd/model';
import { needsSetUp } from './accounts/new-user';
import { newSetUpCode } from './accounts/set-up-code';
import { SignIn } from './accounts/sign-in';
import { Bus } from './cluster/bus';
import { RedisBus } from './cluster/redis-bus';
import { sharedSecret } from './cluster/shared-secrets';
import { type Database, openDatabase } from './database/database';
import { DatabaseProbe } from './database/database-probe';
import { startEmbeddedPostgres } from './database/embedded/embedded-postgres';
import { CommitQueue } from './documents/commit-queue';
import { Rooms } from './documents/rooms';
import type { Gateway } from './gateways/gateway';
import { Gateways } from './gateways/gateways';
import { superviseLocalAgent } from './gateways/local-agent';
import { type DataFolder, openDataFolder } from './host/data-folder';
import { log } from './host/log';
import { newSecret } from './host/secrets';
import type { Settings } from './host/settings';
import { endsWithin, type UnderWay } from './host/under-way';
import { FrontDoor } from './http/front-door';
import { listen } from './http/listen';
import { isLoopback, localUrl } from './http/origins';
import { requestHandler } from './http/requests';
import type { Site } from './http/site';
import { Sockets } from './http/sockets';
import { startWebApp } from './http/web-app';
import { keepSweepingLogs } from './logs/retention';
import { addGauges } from './monitoring/gauges';
import { Workers } from './workers/workers';

const LAST_COMMITS_WAIT_MS = 5000;
/** For a step of stopping that would never end while Postgres is silent. */
const BRIEF_WAIT_MS = 1000;
const AGENT_WAIT_MS = 30_000;

export interface Platform {
  url: string;
  dataFolder: string;
  /** What the first visitor must give, while there is no account and others can reach the server. */
  setUpCode: string | undefined;
  stop(): Promise<void>;
}

/** Registers how to stop a part that has just started. */
type OnStop = (step: () => unknown) => void;

/** Starts every part. They stop in reverse order, also when one of them fails to start. */
export async function startPlatform(settings: Settings): Promise<Platform> {
  log.level = settings.logLevel;
  const steps: (() => unknown)[] = [];
  async function stop(): Promise<void> {
    for (const step of steps.splice(0).reverse()) {
      await Promise.resolve()
        .then(step)
        .catch((error: unknown) => log.error({ err: error }, 'A part did not stop cleanly'));
    }
  }
  try {
    return { ...(await startParts(settings, (step) => steps.push(step))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function startParts(settings: Settings, onStop: OnStop): Promise<Omit<Platform, 'stop'>> {
  const folder = await openDataFolder(settings.dataFolder);
  onStop(folder.release);

  // The port is taken first, so that a clash is reported before anything slow is started.
  const door = new FrontDoor(settings);
  const server = createServer(door.onRequest.bind(door)).on('upgrade', door.onUpgrade.bind(door));
  const url = localUrl(settings.host, await listen(server, settings));
  onStop(() => server.close().closeAllConnections());

  const { database, databaseUrl, probe } = await startDatabase(settings, folder, onStop);
  const site = await startSite(
    settings,
    folder,
    { database, databaseUrl, underWay: door.underWay },
    onStop,
  );
  const stopSweeping = keepSweepingLogs(site.services);
  onStop(() => endsWithin(BRIEF_WAIT_MS, stopSweeping()));
  // A command that loses its gateway with the sockets still has to tell the audit trail so.
  onStop(() => endsWithin(BRIEF_WAIT_MS, door.underWay.finished()));
  const sockets = new Sockets(site);
  onStop(() => sockets.close());
  if (settings.metricsToken) addGauges(site.services, sockets);
  door.open(requestHandler(site), sockets);

  onStop(superviseLocalAgent(url, site.localGatewayKey, join(folder.path, 'gateway')));
  await untilConnected(site.services.localGateway);
  door.reportReadyWhile(() => probe.answers());
  onStop(() => door.drain());
  log.info({ url }, 'The server is ready');

  const { setUpCode } = site.services;
  return {
    url: settings.publicUrl?.origin ?? url,
    dataFolder: folder.path,
    setUpCode: (await needsSetUp(database)) ? setUpCode : undefined,
  };
}

async function startSite(
  settings: Settings,
  folder: DataFolder,
  {
    database,
    databaseUrl,
    underWay,
  }: { database: Database; databaseUrl: string; underWay: UnderWay },
  onStop: OnStop,
): Promise<Site> {
  const bus = await startBus(settings, database, onStop);
  const commits = new CommitQueue(databaseUrl);
  onStop(() => commits.stop(LAST_COMMITS_WAIT_MS));
  const rooms = new Rooms(database, commits, bus);
  onStop(() => rooms.stop());
  const gateways = new Gateways(database, rooms);
  onStop(() => gateways.stop());
  const workers = new Workers();
  onStop(() => workers.stop());
  const webApp = await startWebApp(settings.reload);
  onStop(() => webApp.stop());

  const { host, publicUrl } = settings;
  const agreed: typeof sharedSecret = async (...asked) =>
    settings.redisUrl ? sharedSecret(...asked) : asked[2];
  const isPrivate = isLoopback(host) && !publicUrl;
  const setUpCode = isPrivate ? undefined : await agreed(database, 'set-up code', newSetUpCode());
  const sessionSecret = await agreed(database, 'session', folder.secrets.sessionSecret);
  return {
    settings,
    services: {
      database,
      bus,
      rooms,
      workers,
      gateways,
      localGateway: gateways.local,
      underWay,
      setUpCode,
      identityProvider: settings.openId?.name,
    },
    signIn: new SignIn(database, sessionSecret, settings),
    webApp,
    localGatewayKey: newSecret(),
  };
}

async function startBus({ redisUrl }: Settings, database: Database, onStop: OnStop): Promise<Bus> {
  if (!redisUrl) return new Bus();
  const prefix = await sharedSecret(database, 'channels', `pcd:${newSecret().slice(0, 8)}:`);
  const bus = new RedisBus(redisUrl, prefix);
  onStop(() => bus.stop());
  await bus.start();
  return bus;
}

async function startDatabase(
  { databaseUrl }: Settings,
  { postgresFolder, secrets }: DataFolder,
  onStop: OnStop,
): Promise<{ database: Database; databaseUrl: string; probe: DatabaseProbe }> {
  let url = databaseUrl;
  if (url === undefined) {
    const postgres = await startEmbeddedPostgres(postgresFolder, secrets.postgresPassword);
    onStop(postgres.stop);
    url = postgres.url;
  }
  const database = await openDatabase(url);
  const probe = new DatabaseProbe(url);
  onStop(() => endsWithin(BRIEF_WAIT_MS, Promise.all([database.$disconnect(), probe.close()])));
  return { database, databaseUrl: url, probe };
}

async function untilConnected(gateway: Gateway): Promise<void> {
  const deadline = Date.now() + AGENT_WAIT_MS;
  while (!gateway.isConnected) {
    if (Date.now() > deadline) throw new InputError('The local gateway agent did not connect.');
    await sleep(25);
  }
}
