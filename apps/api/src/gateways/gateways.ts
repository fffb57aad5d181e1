import { EventEmitter } from 'node:events';
import type { Profile } from '@pcd/link';
import { z } from 'zod';
import type { Bus } from '../cluster/bus';
import { joinTopic } from '../cluster/topic';
import type { Database } from '../database/database';
import type { Rooms } from '../documents/rooms';
import { log } from '../host/log';
import { repeat } from '../host/repeat';
import type { UnderWay } from '../host/under-way';
import { LOCAL_GATEWAY } from '../logs/log-link';
import type { DeviceKey } from '../online/reach';
import { Cables } from './cables';
import { sendConfirmedBuilds } from './confirmed-builds';
import { DirectLink } from './direct-link';
import { Gateway } from './gateway';
import { Links } from './links';
import { VirtualPcdSweeper } from './sweeper';

const LOOK_AFTER_EVERY_MS = 60_000;
const CATCH_UP_EVERY_MS = 2000;
const ANY_ROUTE = Symbol('any route');

const orderSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('refuse'), id: z.string(), reason: z.string(), before: z.int() }),
  z.object({ type: z.literal('logs'), id: z.string() }),
  z.object({ type: z.literal('route'), device: z.string() }),
]);
type Order = z.infer<typeof orderSchema>;

/** All gateways of this server: its own, those at sites, and browsers that stand in for one. */
export class Gateways {
  readonly local: Gateway;
  readonly cables: Cables;
  private readonly links: Links;
  /** Of the simulation and the sites, by the gateway's id. */
  private readonly direct = new Map<string, DirectLink>();
  private readonly routeChanges = new EventEmitter().setMaxListeners(0);
  private readonly sweeper: VirtualPcdSweeper;
  private readonly order: (order: Order) => void;
  private readonly chores: (() => Promise<void>)[];
  private mayHaveMissed = false;
  private isStopped = false;

  constructor(
    private readonly database: Database,
    rooms: Rooms,
    private readonly bus: Bus,
    underWay: UnderWay,
  ) {
    this.links = new Links(bus, underWay);
    this.local = this.get(LOCAL_GATEWAY);
    this.cables = new Cables(database, bus.nodeId, this.links, this);
    this.sweeper = new VirtualPcdSweeper(database, rooms);
    this.order = joinTopic(bus, 'gateway orders', orderSchema, {
      onMessage: (order) => this.obey(order),
      onGap: () => (this.mayHaveMissed = true),
    });
    const complaint = 'The gateways could not be looked after';
    this.chores = [
      repeat(LOOK_AFTER_EVERY_MS, async () => this.lookAfterAll(), complaint),
      repeat(CATCH_UP_EVERY_MS, () => this.catchUp(), complaint),
    ];
  }

  /** Of those that are connected to this node. */
  get counts(): Record<'local' | 'site' | 'browser', number> {
    const ids = this.connectedHere;
    const local = Number(ids.includes(LOCAL_GATEWAY));
    return { local, site: ids.length - local, browser: this.cables.count };
  }

  /** The caller has the id from the database. */
  get(id: string): Gateway {
    return new Gateway(id, this.links);
  }

  /** This node's end for the sockets of the simulation or of a site. */
  directLink(id: string): DirectLink {
    const link =
      this.direct.get(id) ??
      new DirectLink(() => this.onLinkChange(id)).keepLogs(this.database, id);
    this.direct.set(id, link);
    return link;
  }

  /** That of a gateway which is connected here. The database has it a moment later. */
  freshProfile(id: string): Profile | undefined {
    const link = this.direct.get(id);
    return link?.isConnected ? link.profile : undefined;
  }

  /** On any node. With `before`, only what was admitted by a key of an earlier pairing. */
  refuse(id: string, reason: string, before = Number.MAX_SAFE_INTEGER): void {
    this.order({ type: 'refuse', id, reason, before });
  }

  /** What the gateway is to log has changed. */
  announceLogs(id: string): void {
    this.order({ type: 'logs', id });
  }

  announceRoute(device: DeviceKey): void {
    this.order({ type: 'route', device: nameOf(device) });
  }

  /** It is also called when a change may have been missed. Returns how to stop listening. */
  onRouteChange(device: DeviceKey, listener: () => void): () => void {
    this.routeChanges.on(nameOf(device), listener).on(ANY_ROUTE, listener);
    return () => this.routeChanges.off(nameOf(device), listener).off(ANY_ROUTE, listener);
  }

  stop(): void {
    this.isStopped = true;
    for (const stop of this.chores) void stop();
  }

  private get connectedHere(): string[] {
    return [...this.direct].filter(([, { isConnected }]) => isConnected).map(([id]) => id);
  }

  private obey(order: Order): void {
    if (order.type === 'route') this.routeChanges.emit(order.device);
    else if (order.type === 'logs') void this.direct.get(order.id)?.logs?.announce();
    else if (Cables.isKey(order.id)) this.cables.refuse(order.id, order.reason);
    else this.directLink(order.id).refuse(order.reason, order.before);
  }

  private onLinkChange(id: string): void {
    const link = this.directLink(id);
    this.links.update(id, link);
    if (this.isStopped) return;
    this.lookAfter(id);
    if (link.isConnected) this.sendBuilds(id);
  }

  private lookAfterAll(): void {
    for (const id of this.connectedHere) this.lookAfter(id);
    this.mayHaveMissed ||= !this.bus.isUp;
  }

  private lookAfter(id: string): void {
    const link = this.directLink(id);
    const data = { lastSeenAt: new Date(), profile: link.profile };
    this.inBackground(this.database.siteGateway.updateMany({ where: { id }, data }));
    if (link.isConnected) this.inBackground(this.sweeper.sweep(this.get(id)));
  }

  /** Postgres has all that other nodes may have failed to tell us. */
  private async catchUp(): Promise<void> {
    await this.cables.dropDead();
    if (this.bus.isUp && !this.mayHaveMissed) return;
    await this.refuseRevoked();
    this.routeChanges.emit(ANY_ROUTE);
    if (!this.mayHaveMissed) return;
    this.mayHaveMissed = false;
    for (const id of this.connectedHere) {
      void this.directLink(id).logs?.announce();
      this.sendBuilds(id);
    }
  }

  private async refuseRevoked(): Promise<void> {
    const ids = this.connectedHere.filter((id) => id !== LOCAL_GATEWAY);
    const rows = await this.database.siteGateway.findMany({
      where: { id: { in: ids } },
      select: { id: true, pairing: true },
    });
    const pairings = new Map(rows.map(({ id, pairing }) => [id, pairing]));
    for (const id of ids) this.directLink(id).refuse('Its key no longer holds.', pairings.get(id));
  }

  private sendBuilds(id: string): void {
    if (id !== LOCAL_GATEWAY) this.inBackground(sendConfirmedBuilds(this.database, this.get(id)));
  }

  private inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!this.isStopped) log.warn({ err: error }, 'A gateway could not be looked after');
    });
  }
}

function nameOf({ projectId, deviceId }: DeviceKey): string {
  return `${projectId}/${deviceId}`;
}
