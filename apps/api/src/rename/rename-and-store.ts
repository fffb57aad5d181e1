import type { DeviceKey } from '../builds/address-tables';
import { commitPlan, whileLocked } from '../projects/commit-plan';
import type { Services } from '../services';
import type { Rename } from './symbol-reference';

export function renameAndStore(
  services: Services,
  { projectId, deviceId }: DeviceKey,
  { authorId, renames }: { authorId: string; renames: Rename[] },
): Promise<void> {
  return services.workers.inTurn((run) =>
    whileLocked(services.database, projectId, async (state) => {
      const plan = await run('planRename', { ...state, deviceId, renames });
      await commitPlan(services, { projectId, authorId }, state, plan);
    }),
  );
}
