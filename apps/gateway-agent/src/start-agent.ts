import { confirmedBuildSchema, confirmedProgramSchema, type GatewayRequest } from '@pcd/link';
import { dequal } from 'dequal/lite';
import { z } from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import type { Agent } from './agent';
import { ControllerPool } from './controllers/controller-pool';
import { Polls } from './controllers/poll';
import type { DataFolder } from './disk/data-folder';
import { SharedLines } from './lines/shared-lines';
import { log, messageOf } from './log';
import { logsIn } from './logging/logs-on-disk';
import { ValueLog } from './logging/value-log';
import { OverrideKeeper } from './overrides/override-keeper';
import { overridesIn } from './overrides/stored-overrides';
import { SiteControllers } from './site/site-controllers';
import { ONLY_VIRTUAL, SiteRules, type SiteSettings } from './site/site-rules';
import { PcdStore } from './virtual/pcd-store';
import { VirtualPcds } from './virtual/virtual-pcds';

const BUILDS_FILE = 'confirmed-builds.json';
const buildsFileSchema = z.object({
  format: z.literal(1),
  builds: z.array(confirmedBuildSchema),
  programs: z.array(confirmedProgramSchema).default([]),
});

export interface AgentOptions {
  settings?: SiteSettings;
  /** Stores a new key, if the key is this agent's to store. */
  useKey?(key: string): void;
}

export interface RunningAgent extends Agent {
  folder: DataFolder;
  /** Saves what must outlast the process, which ends right afterwards. */
  stop(): Promise<void>;
}

/** Starts what runs whether or not the server can be reached. */
export async function startAgent(
  folder: DataFolder,
  { settings = ONLY_VIRTUAL, useKey }: AgentOptions = {},
): Promise<RunningAgent> {
  const permissions = new SiteRules(settings);
  const lines = new SharedLines();
  const site = new SiteControllers(permissions, (channel) => lines.to(channel));
  const confirmed = folder.read(BUILDS_FILE, buildsFileSchema);
  site.confirmedBuilds = confirmed ? [...confirmed.builds, ...confirmed.programs] : [];
  const store = new PcdStore(folder);
  const virtual = new VirtualPcds(store);
  const pool = new ControllerPool(async (controller) => {
    permissions.requireReach(controller);
    return controller.kind === 'virtual'
      ? virtual.open(controller.id, controller.owner)
      : site.open(controller);
  });
  const overrides = new OverrideKeeper(pool, overridesIn(folder));
  const polls = new Polls(pool);
  const logs = new ValueLog(polls, logsIn(folder));

  async function answer(request: GatewayRequest): Promise<unknown> {
    switch (request.type) {
      case 'find':
        return site.find();
      case 'useKey':
        if (useKey) return useKey(request.key);
        throw new Error('This gateway takes its key from PCD_GATEWAY_KEY. Pair it again instead.');
      case 'confirmBuilds': {
        const { builds, programs = [] } = request;
        if (dequal([...builds, ...programs], site.confirmedBuilds)) return;
        site.confirmedBuilds = [...builds, ...programs];
        return folder.write(BUILDS_FILE, { format: 1, builds, programs });
      }
      case 'listVirtual':
        return store.ids();
      case 'dropVirtual':
        // One that is only being resumed would pass for one in use.
        await resumed;
        for (const id of request.ids) {
          const controller = { kind: 'virtual', id } as const;
          if (!pool.isInUse(controller)) await pool.use(controller, async () => virtual.drop(id));
        }
    }
  }

  /** One after the other, so that the gateway connects meanwhile. */
  async function resumeVirtualPcds(): Promise<void> {
    for (const id of settings.hostsVirtual ? store.ids() : []) {
      await pool
        .use({ kind: 'virtual', id }, ({ master }) => master.readStatus())
        .catch((error: unknown) => log(`${id}: ${messageOf(error)}`));
    }
  }
  const resumed = resumeVirtualPcds();

  return {
    folder,
    pool,
    permissions,
    overrides,
    polls,
    logs,
    profile: { software: manifest.version, ...permissions.describe() },
    answer,
    async stop() {
      logs.stop();
      await overrides.endAll();
      virtual.saveAll();
    },
  };
}
