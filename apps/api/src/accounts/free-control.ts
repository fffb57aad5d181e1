import { type Database, lock } from '../database/database';
import { type Place, record } from '../safety/audit';

const SERVER = { id: null, name: 'Server' };

/** Frees each controller that the user holds or has asked for, unless they `mayKeep` it. */
export async function freeControl(
  database: Database,
  userId: string,
  mayKeep?: (place: Place) => Promise<boolean>,
): Promise<void> {
  const held = await database.control.findMany({
    where: { OR: [{ holderId: userId }, { askerId: userId }] },
  });
  for (const { controllerKey, holderName } of held) {
    // Taking control and asking for it are recorded, with the device through which it was done.
    const place = await database.commandRecord.findFirst({
      where: { controllerKey, userId },
      orderBy: { id: 'desc' },
      select: { projectId: true, deviceId: true, controllerKey: true, site: true },
    });
    if (place && (await mayKeep?.(place))) continue;

    await database.$transaction(async (transaction) => {
      await lock(transaction, `control ${controllerKey}`);
      await transaction.control.updateMany({
        where: { controllerKey, askerId: userId },
        data: { askerId: null, askerName: null, askedAt: null },
      });
      const where = { controllerKey, holderId: userId };
      if ((await transaction.control.deleteMany({ where })).count === 0 || !place) return;
      const summary = `Release ${holderName}'s control, as their access has changed`;
      await record(transaction, place, SERVER, { summary, outcome: 'done' });
    });
  }
}
