import type { Bus } from './cluster/bus';
import type { Database } from './database/database';
import type { Rooms } from './documents/rooms';
import type { Gateway } from './gateways/gateway';
import type { Gateways } from './gateways/gateways';
import type { UnderWay } from './host/under-way';
import type { Workers } from './workers/workers';

/** The running parts that procedures work with. */
export interface Services {
  database: Database;
  bus: Bus;
  rooms: Rooms;
  workers: Workers;
  localGateway: Gateway;
  gateways: Gateways;
  underWay: UnderWay;
  /** What the first account must give, if others can reach this server. */
  setUpCode: string | undefined;
  /** The name of the OpenID Connect provider, if one is set. */
  identityProvider: string | undefined;
}
