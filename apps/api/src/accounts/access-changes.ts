import { TRPCError } from '@trpc/server';
import type { Database, Transaction } from '../database/database';
import { presentRoute } from '../online/reach';
import type { Services } from '../services';
import { requireCommander } from './commanding';
import { freeControl } from './free-control';
import { ACCESS_CHANNEL } from './socket-guard';

type Change = (transaction: Transaction) => Promise<unknown>;

/** Every change to a person's roles goes through here. They keep the control that they still may. */
export async function changeRoles(
  services: Services,
  userId: string,
  change: Change,
): Promise<void> {
  const { database, bus } = services;
  await commit(database, userId, change);
  bus.publish(ACCESS_CHANNEL, userId);
  await freeControl(database, userId, async (place) => {
    try {
      const route = await presentRoute(services, place);
      await requireCommander({ database, user: { id: userId } }, place, route);
      return route.key === place.controllerKey;
    } catch (error) {
      if (error instanceof TRPCError) return false;
      throw error;
    }
  });
}

/**
 * And every end of a password, session or token through here. Someone else may have used it, so all
 * control is freed. Without a bus, as on the command line, the nodes find out by themselves.
 */
export async function withdrawCredentials(
  { database, bus }: Pick<Services, 'database'> & Partial<Pick<Services, 'bus'>>,
  userId: string,
  change: Change,
): Promise<void> {
  await commit(database, userId, change);
  bus?.publish(ACCESS_CHANNEL, userId);
  await freeControl(database, userId);
}

function commit(database: Database, userId: string, change: Change): Promise<void> {
  return database.$transaction(async (transaction) => {
    await change(transaction);
    const data = { accessVersion: { increment: 1 } };
    await transaction.user.updateMany({ where: { id: userId }, data });
  });
}
