import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@pcd/model';
import { needsSetUp } from './accounts/accounts-router';
import { newSetUpCode } from './accounts/set-up-code';
import { SignIn } from './accounts/sign-in';
import { type Database, openDatabase } from './database/database';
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
import { answer } from './http/answer';
import { listen } from './http/listen';
import { isLoopback, localUrl } from './http/origins';
import { requestListener } from './http/requests';
import type { Site } from './http/site';
import { Sockets } from './http/sockets';
import { startWebApp } from './http/web-app';
import { keepSweepingLogs } from './logs/retention';
import { Workers } from './workers/workers';

const LAST_COMMITS_WAIT_MS = 5000;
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
  let handle: RequestListener = (_, response) => answer(response, 503, { ok: false });
  const server = createServer((request, response) => handle(request, response));
  const url = localUrl(settings.host, await listen(server, settings));
  onStop(() => server.close().closeAllConnections());

  const site = await startSite(settings, folder, onStop);
  onStop(keepSweepingLogs(site.services));
  const sockets = new Sockets(site);
  server.on('upgrade', (request, stream, head) => void sockets.upgrade(request, stream, head));
  handle = requestListener(site);
  onStop(() => sockets.close());

  onStop(superviseLocalAgent(url, site.localGatewayKey, join(folder.path, 'gateway')));
  await untilConnected(site.services.localGateway);

  const { database, setUpCode } = site.services;
  return {
    url: settings.publicUrl?.origin ?? url,
    dataFolder: folder.path,
    setUpCode: (await needsSetUp(database)) ? setUpCode : undefined,
  };
}

async function startSite(settings: Settings, folder: DataFolder, onStop: OnStop): Promise<Site> {
  const database = await startDatabase(settings, folder, onStop);
  const commits = new CommitQueue(database);
  onStop(() => commits.stop(LAST_COMMITS_WAIT_MS));
  const rooms = new Rooms(database, commits);
  const gateways = new Gateways(database, rooms);
  onStop(() => gateways.stop());
  const workers = new Workers();
  onStop(() => workers.stop());
  const webApp = await startWebApp(settings.reload);
  onStop(() => webApp.stop());

  const { host, publicUrl } = settings;
  const setUpCode = isLoopback(host) && !publicUrl ? undefined : newSetUpCode();
  return {
    settings,
    services: { database, rooms, workers, gateways, localGateway: gateways.local, setUpCode },
    signIn: new SignIn(database, folder.secrets.sessionSecret, publicUrl?.protocol === 'https:'),
    webApp,
    localGatewayKey: newSecret(),
  };
}

async function startDatabase(
  { databaseUrl }: Settings,
  { postgresFolder, secrets }: DataFolder,
  onStop: OnStop,
): Promise<Database> {
  let url = databaseUrl;
  if (url === undefined) {
    const postgres = await startEmbeddedPostgres(postgresFolder, secrets.postgresPassword);
    onStop(postgres.stop);
    url = postgres.url;
  }
  const database = await openDatabase(url);
  onStop(() => database.$disconnect());
  return database;
}

async function untilConnected(gateway: Gateway): Promise<void> {
  const deadline = Date.now() + AGENT_WAIT_MS;
  while (!gateway.isConnected) {
    if (Date.now() > deadline) throw new InputError('The local gateway agent did not connect.');
    await sleep(25);
  }
}
