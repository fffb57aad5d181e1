import { formatTarget, type Line, type Target } from '@pcd/sbus';
import type { Agent } from '../agent';
import { ControllerPool } from '../controllers/controller-pool';
import { parseListing } from './listing';
import { SiteControllers } from './site-controllers';
import { SiteRules } from './site-rules';

/** A gateway to one station on a line that is open already. Whoever holds the cable is its site. */
export function cableAgent(line: Line, target: Target, mayWrite: boolean): Agent {
  const listing = parseListing(formatTarget(target));
  const permissions = new SiteRules({
    hostsVirtual: false,
    entries: [{ listing, name: null, mayWrite }],
  });
  const site = new SiteControllers(permissions, () => line);
  return {
    permissions,
    pool: new ControllerPool(async (controller) => site.open(controller)),
    profile: { software: 'browser', ...permissions.describe() },
    async answer(request) {
      if (request.type !== 'confirmBuilds') throw new Error('A browser cannot do that.');
      site.confirmedBuilds = [...request.builds, ...(request.programs ?? [])];
    },
  };
}
