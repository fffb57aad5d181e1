import { InputError } from '@pcd/model';
import type { Build } from '../database/generated/client';
import type { Route } from '../online/reach';

/**
 * Parts of a build with stand-ins do nothing, so it never leaves the server's own simulation: not to
 * a site's gateway, not down a cable, and not in a file, for which there is no route.
 */
export function keepStandInsHome(build: Pick<Build, 'standIns'> | null, route?: Route): void {
  if (!build?.standIns || route?.via === null) return;
  throw new InputError(
    "This build has stand-ins for unknown FBoxes, so it runs only in the server's own simulation. Replace them, and build again.",
  );
}
