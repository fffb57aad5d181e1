import type { Bus } from './cluster/bus';
import type { News } from './cluster/news';
import type { Database } from './database/database';
import type { Rooms } from './documents/rooms';
import type { Gateways } from './gateways/gateways';
import type { UnderWay } from './host/under-way';
import type { Workers } from './workers/workers';

/** The running parts that procedures work with. */
export interface Services {
  database: Database;
  bus: Bus;
  rooms: Rooms;
  workers: Workers;
  gateways: Gateways;
  /** By a controller's key: something has happened that its viewers should see. */
  safetyNews: News;
  /** By the id of a project. */
  commentNews: News;
  underWay: UnderWay;
  /** What the first account must give, if others can reach this server. */
  setUpCode: string | undefined;
  /** The name of the OpenID Connect provider, if one is set. */
  identityProvider: string | undefined;
}
