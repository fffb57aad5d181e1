import { setTimeout as sleep } from 'node:timers/promises';
import type { Agent } from '../agent';
import { log } from '../log';
import { connect, type LinkSettings } from './connection';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;
/** A server that accepts a connection and drops it at once must not be called ever faster. */
const STEADY_AFTER_MS = 5000;

/** Connects again and again. Ends only if the server refuses this gateway, with the reason. */
export async function stayConnected(settings: LinkSettings, agent: Agent): Promise<string> {
  let pauseMs = FIRST_PAUSE_MS;
  let lastReason: string | undefined;
  for (;;) {
    const { refused, reason, openForMs } = await connect(settings, agent);
    if (refused) return `The server refuses this gateway: ${reason}.`;
    if (openForMs > 0 || reason !== lastReason) {
      log(`No connection to ${settings.url.host}: ${reason}. Trying again.`);
    }
    lastReason = reason;
    if (openForMs >= STEADY_AFTER_MS) pauseMs = FIRST_PAUSE_MS;
    // The random part keeps a fleet from calling a restarted server all at once.
    await sleep(pauseMs * (0.5 + Math.random() / 2));
    pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
  }
}
