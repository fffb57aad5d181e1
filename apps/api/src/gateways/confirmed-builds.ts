import { buildIdWord } from '@pcd/compiler/image';
import type { ConfirmedBuild, ConfirmedProgram } from '@pcd/link';
import type { Database } from '../database/database';
import type { DeviceKey } from '../online/reach';
import type { Gateway } from './gateway';

/** Tells a site's gateway by what it knows the builds in its real controllers. */
export async function sendConfirmedBuilds(database: Database, gateway: Gateway): Promise<void> {
  if (!gateway.takesRequests) return;
  // A device that is simulated for a while keeps its target, and what is logged there its meaning.
  const devices = await database.onlineSettings.findMany({ where: { gatewayId: gateway.id } });
  await sendBuildsOf(database, devices, gateway);
}

export async function sendBuildsOf(
  database: Database,
  devices: (DeviceKey & { target: string | null })[],
  gateway: Gateway,
): Promise<void> {
  const confirmed = await database.confirmedProgram.findMany({
    where: { projectId: { in: devices.map(({ projectId }) => projectId) } },
  });
  const builds: ConfirmedBuild[] = [];
  const programs: ConfirmedProgram[] = [];
  for (const { projectId, deviceId, target } of devices) {
    const program = confirmed.find(
      (each) => each.projectId === projectId && each.deviceId === deviceId,
    );
    if (!program || !target) continue;
    const { buildId, register, programCrc } = program;
    if (register === null) programs.push({ target, buildId, programCrc });
    else builds.push({ target, buildId, register, programCrc, word: buildIdWord(buildId) });
  }
  await gateway.request({ type: 'confirmBuilds', builds, programs });
}
