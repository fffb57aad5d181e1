import { hasShareLeft, MAX_LOGS_OF_GATEWAY } from '@pcd/link';
import { type Address, formatAddress, InputError } from '@pcd/model';
import { lock, type Transaction } from '../database/database';
import type { Prisma, ValueLog } from '../database/generated/client';
import { Cables } from '../gateways/cables';
import type { Caller } from '../online/command-device';
import { type DeviceKey, reach } from '../online/reach';
import type { Services } from '../services';
import { LOCAL_GATEWAY } from './log-link';
import type { Stretch } from './samples';

const MAX_RUNNING_IN_PROJECT = 200;

interface NewLog extends DeviceKey {
  fileId: string;
  addresses: Address[];
  periodMs: number;
  /** The build from which the addresses were taken. */
  buildId: string | null;
}

/** It takes the place of the log that this window has running on the device. */
export async function startLog(caller: Caller, wanted: NewLog): Promise<void> {
  const { projectId, deviceId, fileId, periodMs, buildId } = wanted;
  const { gateway, controller, key, site } = await reach(caller, wanted);
  if (Cables.isKey(key))
    throw new InputError('A browser cannot log. That takes a gateway at the site.');
  const gatewayId = gateway.id;
  const former = await caller.database.$transaction(async (inOne) => {
    await lock(inOne, 'logs');
    const stopped = await inOne.valueLog.updateManyAndReturn({
      where: { projectId, deviceId, fileId, stoppedAt: null },
      data: { stoppedAt: new Date() },
    });
    const running = (where: Prisma.ValueLogWhereInput): Promise<number> =>
      inOne.valueLog.count({ where: { ...where, stoppedAt: null } });
    if ((await running({ projectId })) >= MAX_RUNNING_IN_PROJECT)
      throw new InputError(`A project can have ${MAX_RUNNING_IN_PROJECT} logs running. Stop one.`);
    if ((await running({ gatewayId })) >= MAX_LOGS_OF_GATEWAY)
      throw new InputError(`A gateway can have ${MAX_LOGS_OF_GATEWAY} logs running. Stop one.`);
    if (gatewayId === LOCAL_GATEWAY) await requireShareOfLogs(inOne, projectId);
    await inOne.valueLog.create({
      data: {
        ...{ projectId, deviceId, fileId, periodMs, buildId, gatewayId, controller, site },
        controllerKey: key,
        addresses: [...new Set(wanted.addresses.map(formatAddress))],
        authorName: caller.user.name,
      },
    });
    return stopped;
  });
  tellGateways(caller, [...former, { gatewayId }]);
}

/** The simulation serves every organisation of the server. */
async function requireShareOfLogs(database: Transaction, projectId: string): Promise<void> {
  if ((await database.organisation.count({ take: 2 })) < 2) return;
  const running = { gatewayId: LOCAL_GATEWAY, stoppedAt: null };
  const project = { organisation: { projects: { some: { id: projectId } } } };
  const own = await database.valueLog.count({ where: { ...running, project } });
  const all = await database.valueLog.count({ where: running });
  if (!hasShareLeft({ own, all, limit: MAX_LOGS_OF_GATEWAY }))
    throw new InputError(
      `Your organisation has its share of this server's logs: ${own}. Stop one.`,
    );
}

export async function stopLogs(
  services: Services,
  where: Prisma.ValueLogWhereInput,
): Promise<void> {
  const stopped = await services.database.valueLog.updateManyAndReturn({
    where: { ...where, stoppedAt: null },
    data: { stoppedAt: new Date() },
  });
  tellGateways(services, stopped);
}

/**
 * Only those of the controller that the device leads to now, so that what was simulated never
 * passes for the plant's history.
 */
export async function logsOf(services: Services, stretch: Stretch): Promise<ValueLog[]> {
  const { projectId, deviceId, fileId } = stretch;
  const { key: controllerKey } = await reach(services, stretch);
  return services.database.valueLog.findMany({
    where: { projectId, deviceId, fileId, controllerKey },
    orderBy: { startedAt: 'asc' },
  });
}

function tellGateways({ gateways }: Services, logs: { gatewayId: string }[]): void {
  for (const id of new Set(logs.map(({ gatewayId }) => gatewayId))) gateways.announceLogs(id);
}
