import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import type { WebSocket } from 'ws';
import { isAbandoned } from '../cluster/claims';
import { type Database, lock } from '../database/database';
import type { BrowserCable } from '../database/generated/client';
import { log } from '../host/log';
import type { DeviceKey, Route } from '../online/reach';
import { DirectLink } from './direct-link';
import type { Gateways } from './gateways';
import type { Links } from './links';

const KEY_PREFIX = 'browser ';

const DELETE_DEAD = `
  DELETE FROM "BrowserCable"
  WHERE CASE WHEN "nodeId" = $1 THEN key <> ALL($2) ELSE ${isAbandoned('"nodeId"')} END
  RETURNING "projectId", "deviceId"`;

type Cable = DeviceKey & { site: string; target: string };

/**
 * Browsers that stand in for a device's gateway. Postgres says which device leads to one, so that
 * a node which cannot reach the cable does not take the device to lead elsewhere.
 */
export class Cables {
  /** Those with a socket on this node, by the key of their route. */
  private readonly here = new Map<string, { link: DirectLink; isStored: boolean }>();
  /** The rows and `here` change together. */
  private readonly turns = pLimit(1);

  constructor(
    private readonly database: Database,
    private readonly nodeId: string,
    private readonly links: Links,
    private readonly gateways: Gateways,
  ) {}

  static isKey(gatewayId: string): boolean {
    return gatewayId.startsWith(KEY_PREFIX);
  }

  get count(): number {
    return [...this.here.values()].filter(({ link }) => link.isConnected).length;
  }

  async routeOf(device: DeviceKey): Promise<Route | undefined> {
    const where = { projectId_deviceId: device };
    const row = await this.database.browserCable.findUnique({ where });
    return row ? this.routeBy(row) : undefined;
  }

  /** The device leads to this socket from its hello until it closes. */
  serve(socket: WebSocket, cable: Cable, onPluggedIn: (route: Route) => Promise<void>): void {
    const row = { ...cable, key: KEY_PREFIX + randomUUID(), nodeId: this.nodeId };
    const end = (): void => {
      // If this fails, the next round makes up for it.
      if (this.here.delete(row.key)) this.dropDead().catch(() => undefined);
    };
    const link = new DirectLink(() => {
      this.links.update(row.key, link);
      if (!link.isConnected) return end();
      this.turns(() => this.plugIn(row))
        .then(() => onPluggedIn(this.routeBy(row)))
        .catch((error: unknown) => {
          log.warn({ err: error }, 'A browser could not be made a gateway');
          link.refuse('The server could not connect this device. Try again.');
        });
    });
    this.here.set(row.key, { link, isStored: false });
    link.serve(socket);
    socket.on('close', end);
  }

  /** Ends the device's cable, on any node. */
  async unplug(device: DeviceKey, reason: string): Promise<void> {
    const route = await this.routeOf(device);
    if (!route) return;
    this.gateways.refuse(route.key, reason);
    await this.database.browserCable.deleteMany({ where: { key: route.key } });
  }

  refuse(key: string, reason: string): void {
    this.here.get(key)?.link.refuse(reason);
  }

  /** Removes the rows whose socket or node has gone, and closes the sockets whose row has. */
  dropDead(): Promise<void> {
    const { database, here, nodeId } = this;
    return this.turns(async () => {
      const dead = await database.$queryRawUnsafe<DeviceKey[]>(DELETE_DEAD, nodeId, [
        ...here.keys(),
      ]);
      for (const device of dead) this.gateways.announceRoute(device);
      if (here.size === 0) return;
      const rows = await database.browserCable.findMany({ where: { nodeId } });
      for (const [key, { link, isStored }] of here) {
        if (isStored && !rows.some((row) => row.key === key))
          link.refuse('The device no longer leads to this cable.');
      }
    });
  }

  private async plugIn(row: BrowserCable): Promise<void> {
    const { projectId, deviceId, key } = row;
    const where = { projectId_deviceId: { projectId, deviceId } };
    const before = await this.database.$transaction(async (transaction) => {
      await lock(transaction, `cable ${projectId}/${deviceId}`);
      const before = await transaction.browserCable.findUnique({ where });
      await transaction.browserCable.upsert({ where, create: row, update: row });
      return before;
    });
    const own = this.here.get(key);
    if (own) own.isStored = true;
    if (before) this.gateways.refuse(before.key, 'Another browser now connects this device.');
    this.gateways.announceRoute(row);
  }

  private routeBy({ key, site, target }: BrowserCable): Route {
    return {
      ...{ gateway: this.gateways.get(key), key, site, via: site, gatewayId: null },
      controller: { kind: 'target', id: target },
    };
  }
}
