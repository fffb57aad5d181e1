import { log } from '../host/log';
import { repeat } from '../host/repeat';
import type { Claims } from './claims';

export const LEADER = 'leader';
const LOOK_EVERY_MS = 250;

type Stop = () => Promise<void>;

/** Runs what only one node may run, for as long as this node is that one. Returns how to stop. */
export async function whileLeading(claims: Claims, start: () => Promise<Stop>): Promise<Stop> {
  let stop: Stop | undefined;
  async function stepDown(): Promise<void> {
    const stopping = stop?.();
    stop = undefined;
    await stopping;
  }
  async function follow(): Promise<void> {
    if (claims.holds(LEADER) === Boolean(stop)) return;
    log.info(stop ? 'This node no longer leads' : 'This node leads');
    if (stop) await stepDown();
    else stop = await start();
  }

  await claims.claim(LEADER);
  await follow();
  const stopFollowing = repeat(LOOK_EVERY_MS, follow, 'The lead could not be taken over');
  return () => stopFollowing().then(stepDown);
}

/** A server without Redis is its own leader, and stays so while Postgres is away. */
export async function leadAlone(claims: Claims, start: () => Promise<Stop>): Promise<Stop> {
  await claims.claim(LEADER);
  if (!claims.holds(LEADER))
    log.warn('Another server seems to use this database. If so, give both the same REDIS_URL');
  return start();
}
