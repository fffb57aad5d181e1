import { type AddressValue, type EndedOverride, overrideListSchema } from '@pcd/link';
import { type Address, formatAddress, InputError, MEDIA } from '@pcd/model';
import { z } from 'zod';
import type { Build, Override } from '../database/generated/client';
import { endsWithin } from '../host/under-way';
import { type Caller, commandDevice } from '../online/command-device';
import { type DeviceKey, reach, type Route } from '../online/reach';
import type { Services } from '../services';
import { record } from './audit';
import { spanText } from './summary';

/** By then a gateway has the command, or will drop it. */
const ON_ITS_WAY_MS = 30_000;
const LIST_WITHIN_MS = 5000;
const GATEWAY = { id: null, name: 'Gateway' };

const ENDINGS: Record<EndedOverride['reason'], string> = {
  expired: 'has expired',
  released: 'is undone',
  gatewayStopped: 'is undone, as the gateway was stopped',
};

const writtenSchema = z.array(z.tuple([z.enum(MEDIA), z.int(), z.int()]));

export function mayWrite({ written }: Build, { medium, number }: Address): boolean {
  if (written === null) return true;
  return writtenSchema
    .parse(written)
    .some(([each, first, last]) => each === medium && number >= first && number <= last);
}

export async function beginOverride(
  caller: Caller,
  build: Build,
  { address, value, forMs, ...device }: DeviceKey & AddressValue & { forMs: number },
): Promise<{ overrideId: string }> {
  const { projectId, deviceId, buildId } = build;
  const route = await reach(caller, device);
  const owner = caller.user.name;
  // The row comes first, so that an override whose answer is lost is still found and shown.
  const { id } = await caller.database.override.create({
    data: {
      ...{ projectId, deviceId, controllerKey: route.key, address: formatAddress(address), value },
      ...{ ownerName: owner, expiresAt: new Date(Date.now() + forMs) },
    },
  });
  const isWrittenByProgram = mayWrite(build, address);
  const order = { id, address, value, forMs, owner, buildId, isWrittenByProgram };
  await commandDevice(caller, build, { type: 'override', ...order }, { route });
  await caller.database.override.updateMany({ where: { id }, data: { isConfirmed: true } });
  caller.safetyNews.announce(route.key);
  return { overrideId: id };
}

/** It ends after this time from now, or at once if that is 0. */
export async function retimeOverride(
  caller: Caller,
  device: DeviceKey,
  { overrideId: id, forMs }: { overrideId: string; forMs: number },
): Promise<void> {
  const { database } = caller;
  const route = await reach(caller, device);
  const where = { id, controllerKey: route.key };
  const override = await database.override.findFirst({ where });
  if (!override) throw new InputError('This override has already ended.');

  const subject = `${override.ownerName}'s override of ${override.address}`;
  if (forMs === 0) {
    const summary = { summary: `End ${subject}` };
    await commandDevice(caller, device, { type: 'endOverride', id }, { route, summary });
    await database.override.deleteMany({ where });
  } else {
    const expiresAt = new Date(Date.now() + forMs);
    const summary = { summary: `Keep ${subject} for ${spanText(forMs)}` };
    await commandDevice(caller, device, { type: 'extendOverride', id, forMs }, { route, summary });
    await database.override.updateMany({ where, data: { expiresAt } });
  }
  caller.safetyNews.announce(route.key);
}

/** The keys of routes with a question that is still open. */
const overdue = new Set<string>();

/** Neither a stalled line nor a long download may hold up the view of control and the audit trail. */
async function askGateway({ gateway, controller, key }: Route): Promise<unknown> {
  if (overdue.has(key)) return undefined;
  const question = gateway.command(controller, { type: 'listOverrides' }).catch(() => null);
  if (await endsWithin(LIST_WITHIN_MS, question)) return question;
  overdue.add(key);
  void question.then(() => overdue.delete(key));
  return undefined;
}

/** Those in force, as far as is known. What the gateway has undone goes into the audit trail. */
export async function readOverrides({ database }: Services, route: Route): Promise<Override[]> {
  const where = { controllerKey: route.key };
  const known = await database.override.findMany({ where, orderBy: { createdAt: 'asc' } });
  if (known.length === 0) return known;
  const { data: list } = overrideListSchema.safeParse(await askGateway(route));
  if (!list) return known.filter(({ isConfirmed }) => isConfirmed);

  for (const { id, projectId, deviceId, ownerName, createdAt, isConfirmed } of known) {
    const ended = list.ended.find((each) => each.id === id);
    const mayYetBegin = !isConfirmed && Date.now() - createdAt.getTime() < ON_ITS_WAY_MS;
    if (list.active.includes(id) || (!ended && mayYetBegin)) continue;
    await database.$transaction(async (transaction) => {
      const { count } = await transaction.override.deleteMany({ where: { id } });
      if (count === 0 || !ended) return;
      await record(transaction, { projectId, deviceId, ...where, site: route.site }, GATEWAY, {
        summary: `${ownerName}'s override ${ENDINGS[ended.reason]}`,
        ...{ outcome: 'done', changes: [ended.change], at: new Date(ended.at) },
      });
    });
  }
  return known.filter(({ id }) => list.active.includes(id));
}
