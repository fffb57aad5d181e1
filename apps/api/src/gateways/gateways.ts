import { EventEmitter } from 'node:events';
import type { Database } from '../database/database';
import type { Rooms } from '../documents/rooms';
import { log } from '../host/log';
import { LOCAL_GATEWAY } from '../logs/log-link';
import type { DeviceKey, Route } from '../online/reach';
import { sendConfirmedBuilds } from './confirmed-builds';
import { Gateway } from './gateway';
import { VirtualPcdSweeper } from './sweeper';

const LOOK_AFTER_EVERY_MS = 60_000;

/** All gateways of this server: its own, those at sites, and browsers that stand in for one. */
export class Gateways {
  readonly local = new Gateway(() => this.inBackground(this.sweeper.sweep(this.local)));
  private readonly sites = new Map<string, Gateway>();
  private readonly browserRoutes = new Map<string, Route>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly sweeper: VirtualPcdSweeper;
  private readonly timer = setInterval(() => this.lookAfterAll(), LOOK_AFTER_EVERY_MS);
  private isStopped = false;

  constructor(
    private readonly database: Database,
    rooms: Rooms,
  ) {
    this.sweeper = new VirtualPcdSweeper(database, rooms);
    this.local.keepLogs(database, LOCAL_GATEWAY);
  }

  /** Of those that are connected. */
  get counts(): Record<'local' | 'site' | 'browser', number> {
    return {
      local: Number(this.local.isConnected),
      site: [...this.sites.values()].filter(({ isConnected }) => isConnected).length,
      browser: this.browserRoutes.size,
    };
  }

  /** The caller has the id from the database. */
  site(id: string): Gateway {
    const gateway =
      this.sites.get(id) ?? new Gateway(() => this.onLinkChange(id)).keepLogs(this.database, id);
    this.sites.set(id, gateway);
    return gateway;
  }

  browserRoute(device: DeviceKey): Route | undefined {
    return this.browserRoutes.get(nameOf(device));
  }

  setBrowserRoute(device: DeviceKey, route: Route | undefined): void {
    if (route) this.browserRoutes.set(nameOf(device), route);
    else this.browserRoutes.delete(nameOf(device));
    this.announceRoute(device);
  }

  announceRoute(device: DeviceKey): void {
    this.changes.emit(nameOf(device));
  }

  /** Returns how to stop listening. */
  onRouteChange(device: DeviceKey, listener: () => void): () => void {
    this.changes.on(nameOf(device), listener);
    return () => this.changes.off(nameOf(device), listener);
  }

  stop(): void {
    this.isStopped = true;
    clearInterval(this.timer);
  }

  private onLinkChange(id: string): void {
    const gateway = this.site(id);
    if (this.isStopped) return;
    this.inBackground(this.markSeen(id));
    this.inBackground(sendConfirmedBuilds(this.database, id, gateway));
    this.inBackground(this.sweeper.sweep(gateway));
  }

  private lookAfterAll(): void {
    this.inBackground(this.sweeper.sweep(this.local));
    for (const [id, gateway] of this.sites) {
      if (!gateway.isConnected) continue;
      this.inBackground(this.markSeen(id));
      this.inBackground(this.sweeper.sweep(gateway));
    }
  }

  private async markSeen(id: string): Promise<void> {
    const data = { lastSeenAt: new Date(), profile: this.site(id).profile };
    await this.database.siteGateway.updateMany({ where: { id }, data });
  }

  private inBackground(work: Promise<void>): void {
    work.catch((error: unknown) => {
      if (!this.isStopped) log.warn({ err: error }, 'A gateway could not be looked after');
    });
  }
}

function nameOf({ projectId, deviceId }: DeviceKey): string {
  return `${projectId}/${deviceId}`;
}
