import { type Change, changeSchema } from '@pcd/link';
import { z } from 'zod';
import type { Transaction } from '../database/database';
import type { CommandOutcome } from '../database/generated/client';
import type { DeviceKey, Route } from '../online/reach';

const PAGE_SIZE = 100;

/** A device, and the controller that it led to at the time. */
export interface Place extends DeviceKey {
  controllerKey: string;
  site: string | null;
}

interface Entry {
  summary: string;
  outcome: CommandOutcome;
  changes?: Change[];
  at?: Date;
}

export interface AuditEntry extends Omit<Required<Entry>, 'at'> {
  id: number;
  at: string;
  userName: string;
  site: string | null;
  error: string | null;
}

export function placeOf({ projectId, deviceId }: DeviceKey, { key, site }: Route): Place {
  return { projectId, deviceId, controllerKey: key, site };
}

export async function record(
  database: Transaction,
  place: Place,
  user: { id: string | null; name: string },
  entry: Entry,
): Promise<number> {
  const data = { ...place, ...entry, userId: user.id, userName: user.name };
  return (await database.commandRecord.create({ data, select: { id: true } })).id;
}

/** The newest first. It has what other projects did to the same controller too. */
export async function readAudit(
  database: Transaction,
  { projectId, deviceId, controllerKey }: Place,
  before: number | null | undefined,
): Promise<{ entries: AuditEntry[]; nextCursor: number | null }> {
  const rows = await database.commandRecord.findMany({
    where: { OR: [{ projectId, deviceId }, { controllerKey }], id: before ? { lt: before } : {} },
    orderBy: { id: 'desc' },
    take: PAGE_SIZE,
  });
  const entries = rows.map(({ id, at, userName, site, summary, changes, outcome, error }) => ({
    ...{ id, at: at.toISOString(), userName, site, summary, outcome, error },
    changes: z.array(changeSchema).parse(changes),
  }));
  return { entries, nextCursor: (rows.length === PAGE_SIZE && rows.at(-1)?.id) || null };
}
