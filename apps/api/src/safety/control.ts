import { InputError } from '@pcd/model';
import { lock, type Transaction } from '../database/database';
import type { Control } from '../database/generated/client';
import type { Caller } from '../online/command-device';
import { type Place, record } from './audit';

/** Someone who has gone home must not lock a plant. */
export const CONTROL_LAPSES_AFTER_MS = 30 * 60_000;
/** A request that the holder leaves unanswered for so long lets the asker take over. */
export const TAKE_OVER_AFTER_MS = 60_000;

export type ControlMove = 'take' | 'ask' | 'handOver' | 'keep' | 'release';

type Holding = Omit<Control, 'controllerKey'>;

/** The holding that follows, and what the audit trail is to say of it. */
interface Turn {
  next: Holding | undefined;
  summary?: string;
}

const NO_REQUEST = { askerId: null, askerName: null, askedAt: null };

export async function readControl(
  database: Transaction,
  controllerKey: string,
): Promise<Control | undefined> {
  const control = await database.control.findUnique({ where: { controllerKey } });
  const isAlive = control && Date.now() - control.usedAt.getTime() < CONTROL_LAPSES_AFTER_MS;
  return isAlive ? control : undefined;
}

/** A site's controller is taken by the first command. The simulation is shared until one takes it. */
export function requireControl(caller: Caller, place: Place): Promise<void> {
  return change(caller, place, (now) => {
    if (!now && place.site === null) return { next: undefined };
    if (now && now.holderId !== caller.user.id) throw heldBy(now);
    return now ? { next: { ...now, usedAt: new Date() } } : turnOf('take', now, caller.user);
  });
}

export function moveControl(caller: Caller, place: Place, move: ControlMove): Promise<void> {
  return change(caller, place, (now) => turnOf(move, now, caller.user));
}

function turnOf(move: ControlMove, now: Control | undefined, user: Caller['user']): Turn {
  const holding = (holderId: string, holderName: string): Holding => ({
    ...{ holderId, holderName, usedAt: new Date() },
    ...NO_REQUEST,
  });
  const mine = holding(user.id, user.name);
  if (!now) {
    return move === 'take' || move === 'ask'
      ? { next: mine, summary: 'Take control' }
      : { next: undefined };
  }

  const { holderId, holderName, askerId, askerName, askedAt } = now;
  if (holderId === user.id) {
    if (move === 'release' && !askerId) return { next: undefined, summary: 'Release control' };
    if (move === 'keep' && askerId) return { next: mine, summary: `Refuse ${askerName} control` };
    if (move !== 'handOver' && move !== 'release') return { next: now };
    if (!askerId || askerName === null) throw new InputError('Nobody has asked for control.');
    return { next: holding(askerId, askerName), summary: `Hand control to ${askerName}` };
  }

  const isOverdue = askedAt !== null && Date.now() - askedAt.getTime() >= TAKE_OVER_AFTER_MS;
  if (move === 'take' && askerId === user.id && isOverdue) {
    return { next: mine, summary: `Take over control from ${holderName}, who did not answer` };
  }
  if (move !== 'ask') throw heldBy(now);
  if (askerId === user.id) return { next: now };
  if (askerId && !isOverdue) throw new InputError(`${askerName} has just asked for control.`);
  return {
    next: { ...now, askerId: user.id, askerName: user.name, askedAt: new Date() },
    summary: `Ask ${holderName} for control`,
  };
}

function heldBy({ holderName }: Control): InputError {
  return new InputError(`${holderName} has control of this device. Ask for it first.`);
}

async function change(
  { database, safetyNews, user }: Caller,
  place: Place,
  decide: (now: Control | undefined) => Turn,
): Promise<void> {
  const { controllerKey } = place;
  const hasChanged = await database.$transaction(async (transaction) => {
    await lock(transaction, `control ${controllerKey}`);
    const { next, summary } = decide(await readControl(transaction, controllerKey));
    await transaction.control.deleteMany({ where: { controllerKey } });
    if (next) await transaction.control.create({ data: { ...next, controllerKey } });
    if (summary) await record(transaction, place, user, { summary, outcome: 'done' });
    return summary !== undefined;
  });
  if (hasChanged) safetyNews.announce(controllerKey);
}
