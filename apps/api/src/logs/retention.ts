import { placedFiles } from '@pcd/model/documents';
import type { ValueLog } from '../database/generated/client';
import { loadTree } from '../documents/document-store';
import { repeat } from '../host/repeat';
import { IN_USE } from '../projects/in-use';
import type { Services } from '../services';
import { LOCAL_GATEWAY } from './log-link';
import { stopLogs } from './logs';
import { extentOf } from './samples';

const LONGEST_MS = 90 * 24 * 3_600_000;
/** About 1 GB for each log. What a sample holds beside its values weighs as much as 50 of them. */
const MOST_VALUES = 250_000_000;
const SAMPLE_OVERHEAD = 50;
const SWEEP_EVERY_MS = 10 * 60_000;

/** How far back a log reaches. */
export function keptMs({ addresses, periodMs }: Pick<ValueLog, 'addresses' | 'periodMs'>): number {
  const samples = Math.floor(MOST_VALUES / (addresses.length + SAMPLE_OVERHEAD));
  return Math.min(samples * periodMs, LONGEST_MS);
}

/** Sweeps now and then, until the result is called. */
export function keepSweepingLogs(services: Services): () => Promise<void> {
  return repeat(SWEEP_EVERY_MS, () => sweep(services), 'Old logs were not removed', {
    atOnce: true,
  });
}

async function sweep(services: Services): Promise<void> {
  const { database } = services;
  const oldest = Date.now() - LONGEST_MS;
  await database.valueLog.deleteMany({ where: { stoppedAt: { lt: new Date(oldest) } } });
  for (const each of await database.valueLog.findMany()) {
    const extent = await extentOf(database, each.id);
    // A gateway whose clock has run ahead must not take the true history with it.
    const newest = Math.min(extent?.until ?? 0, Date.now());
    const horizon = Math.max(oldest, newest - keptMs(each));
    if (extent && extent.since < horizon)
      await database.logSample.deleteMany({ where: { logId: each.id, time: { lt: horizon } } });
  }
  await stopOrphans(services);
}

/** Nobody would see a log whose window, device or project is in the bin, and none runs without its gateway. */
async function stopOrphans(services: Services): Promise<void> {
  const { database } = services;
  // A log that starts meanwhile may be of a window or gateway that is not known here yet.
  const startedAt = { lt: new Date(Date.now() - 60_000) };
  await stopLogs(services, { project: { isNot: IN_USE } });
  const sites = await database.siteGateway.findMany({ select: { id: true } });
  const gatewayId = { notIn: [LOCAL_GATEWAY, ...sites.map(({ id }) => id)] };
  await stopLogs(services, { gatewayId, startedAt });
  const logging = await database.valueLog.groupBy({ by: 'projectId', where: { stoppedAt: null } });
  for (const { projectId } of logging) {
    const tree = await loadTree(database, projectId);
    const OR = [
      { fileId: { notIn: placedFiles(tree).map(({ file }) => file.id) } },
      { deviceId: { notIn: tree.devices.map(({ id }) => id) } },
    ];
    await stopLogs(services, { projectId, startedAt, OR });
  }
}
