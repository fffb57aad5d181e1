import type { Controller } from '@pcd/link';
import type { Agent } from './agent';
import { ControllerPool } from './controllers/controller-pool';
import type { DataFolder } from './disk/data-folder';
import { OverrideKeeper } from './overrides/override-keeper';
import { overridesIn } from './overrides/stored-overrides';

export interface RunningAgent extends Agent {
  folder: DataFolder;
  /** Saves what must outlast the process, which ends right afterwards. */
  stop(): Promise<void>;
}

/** Starts what runs whether or not the server can be reached. */
export async function startAgent(folder: DataFolder): Promise<RunningAgent> {
  const permissions = { requireReach: requireVirtual, requireWrite: requireVirtual };
  const pool = new ControllerPool();
  const overrides = new OverrideKeeper(pool, overridesIn(folder));
  return { folder, pool, permissions, overrides, stop: () => overrides.endAll() };
}

function requireVirtual({ kind }: Controller): void {
  if (kind !== 'virtual') throw new Error('This gateway may reach only virtual PCDs.');
}
