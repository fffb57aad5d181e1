import type { Builder } from './builds/builder';
import type { Database } from './database/database';
import type { Gateway } from './gateways/gateway';

/** The running parts that procedures work with. */
export interface Services {
  database: Database;
  builder: Builder;
  localGateway: Gateway;
  /** What the first account must give, if others can reach this server. */
  setUpCode: string | undefined;
}
