import { MAX_LOGGED_VALUES, type Sample } from '@pcd/link';
import { formatAddress } from '@pcd/model';
import type { Database } from '../database/database';
import { presentIndex } from '../rename/present-names';

/**
 * Where a new build has moved a logged symbol, its log takes in the new address as well. Tells
 * whether one has.
 */
export async function followBuilds(
  database: Database,
  gatewayId: string,
  samples: Sample[],
): Promise<boolean> {
  const newest = new Map(samples.map(({ logId, buildId }) => [logId, buildId]));
  const logs = await database.valueLog.findMany({
    where: { id: { in: [...newest.keys()] }, gatewayId, stoppedAt: null },
  });
  let hasGrown = false;
  for (const log of logs) {
    const buildId = newest.get(log.id);
    if (!buildId || buildId === log.buildId) continue;
    const now = await presentIndex(database, { ...log, buildId });
    if (now.values.length === 0) continue;
    const before = await presentIndex(database, log);
    const logged = new Set(log.addresses);
    const moved = before.values
      .filter(({ address }) => logged.has(formatAddress(address)))
      .flatMap(({ name }) => (name ? (now.find(name) ?? []) : []))
      .map(({ address }) => formatAddress(address));
    const addresses = [...new Set([...logged, ...moved])].slice(0, MAX_LOGGED_VALUES);
    await database.valueLog.updateMany({ where: { id: log.id }, data: { buildId, addresses } });
    hasGrown ||= addresses.length > logged.size;
  }
  return hasGrown;
}
