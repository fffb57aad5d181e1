import type { Controller, GatewayRequest, Profile } from '@pcd/link';
import type { ControllerPool } from './controllers/controller-pool';
import type { Polls } from './controllers/poll';
import type { ValueLog } from './logging/value-log';
import type { OverrideKeeper } from './overrides/override-keeper';

/** What the site allows. Each check throws a sentence for the engineer. */
export interface Permissions {
  requireReach(controller: Controller): void;
  requireWrite(controller: Controller): void;
}

/**
 * The parts of a gateway that outlive a connection. A browser can be a gateway too, so a part that
 * needs a disk is optional here, and is made in `start-agent.ts`.
 */
export interface Agent {
  pool: ControllerPool;
  permissions: Permissions;
  overrides?: OverrideKeeper;
  /** Given with `logs`, which share each controller's poll with its viewers. */
  polls?: Polls;
  logs?: ValueLog;
  profile: Profile;
  answer(request: GatewayRequest): Promise<unknown>;
}
