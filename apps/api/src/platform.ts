import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@pcd/model';
import { needsSetUp } from './accounts/new-user';
import { SignIn } from './accounts/sign-in';
import { Claims } from './cluster/claims';
import { leadAlone, LEADER, whileLeading } from './cluster/leader';
import { sharedSecret } from './cluster/shared-secrets';
import { type Database, openDatabase } from './database/database';
import { DatabaseProbe } from './database/database-probe';
import { startEmbeddedPostgres } from './database/embedded/embedded-postgres';
import { hostSimulation } from './gateways/simulation';
import { keepMakingVersions } from './history/automatic-versions';
import { type DataFolder, openDataFolder } from './host/data-folder';
import { log } from './host/log';
import { newSecret } from './host/secrets';
import type { Settings } from './host/settings';
import { BRIEF_WAIT_MS, endsWithin, type OnStop } from './host/under-way';
import { FrontDoor } from './http/front-door';
import { listen } from './http/listen';
import { localUrl } from './http/origins';
import { requestHandler } from './http/requests';
import type { Site } from './http/site';
import { Sockets } from './http/sockets';
import { startWebApp } from './http/web-app';
import { keepSweepingLogs } from './logs/retention';
import { addGauges } from './monitoring/gauges';
import type { Services } from './services';
import { type Ground, startServices } from './start-services';

const AGENT_WAIT_MS = 30_000;
/** Longer than load balancers keep an idle connection, or one could send into ours as it closes. */
const KEEP_ALIVE_MS = 120_000;

export interface Platform {
  url: string;
  dataFolder: string;
  /** What the first visitor must give, while there is no account and others can reach the server. */
  setUpCode: string | undefined;
  stop(): Promise<void>;
}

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
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  const url = localUrl(settings.host, await listen(server, settings));
  onStop(() => server.close().closeAllConnections());

  const { database, databaseUrl, probe } = await startDatabase(settings, folder, onStop);
  const claims = new Claims(databaseUrl);
  onStop(() => claims.stop());
  const ground = { settings, database, databaseUrl, claims, underWay: door.underWay, onStop };
  const site = await startSite(ground, folder);
  // A command that loses its gateway with the sockets still has to tell the audit trail so.
  onStop(() => endsWithin(BRIEF_WAIT_MS, door.underWay.finished()));
  const sockets = new Sockets(site);
  onStop(() => sockets.close());
  const leads = (): boolean => !settings.redisUrl || claims.holds(LEADER);
  if (settings.metricsToken) addGauges(site.services, sockets, leads);
  door.open(requestHandler(site), sockets);

  // By this folder, `pcd admin` knows a server that keeps its database elsewhere.
  const simulation = join(folder.path, 'gateway');
  mkdirSync(simulation, { recursive: true });
  async function lead(): Promise<() => Promise<void>> {
    const stopHosting = await hostSimulation(site, url, simulation);
    const stopSweeping = keepSweepingLogs(site.services);
    const stopVersions = keepMakingVersions(site.services);
    return async () => {
      const chores = Promise.all([stopSweeping(), stopVersions()]);
      await Promise.all([stopHosting(), endsWithin(BRIEF_WAIT_MS, chores)]);
    };
  }
  onStop(await (settings.redisUrl ? whileLeading(claims, lead) : leadAlone(claims, lead)));
  await untilSimulating(site.services, leads);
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

async function startSite(ground: Ground, { secrets }: DataFolder): Promise<Site> {
  const { settings, database, onStop } = ground;
  const services = await startServices(ground);
  const webApp = await startWebApp(settings.reload);
  onStop(() => webApp.stop());

  // The first node brings its own, so that nobody is signed out when a server gets a second one.
  const sessionSecret = settings.redisUrl
    ? await sharedSecret(database, 'session', secrets.sessionSecret)
    : secrets.sessionSecret;
  return {
    settings,
    services,
    signIn: new SignIn(database, sessionSecret, settings),
    webApp,
    localGatewayKey: newSecret(),
  };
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

/** A node that merely cannot reach another node's simulation has all the rest to offer. */
async function untilSimulating({ gateways, bus }: Services, leads: () => boolean): Promise<void> {
  const deadline = Date.now() + AGENT_WAIT_MS;
  do await sleep(25);
  while (!gateways.local.isConnected && (leads() || bus.isUp) && Date.now() < deadline);
  if (leads() && !gateways.local.isConnected)
    throw new InputError('The local gateway agent did not connect.');
}
