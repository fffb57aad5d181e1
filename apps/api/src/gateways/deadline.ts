import type { Command } from '@pcd/link';
import { InputError } from '@pcd/model';
import { z } from 'zod';

export const START_WITHIN_MS = 10_000;
/** A large download gets the time that a line of 80 kbit/s needs, up to a limit. */
const SLOWEST_BYTES_PER_MS = 10;
const LONGEST_SENDING_MS = 90_000;

/**
 * The time on the gateway's own clock after which a command that is given now must not start. A line
 * can hold a message for long, and the two clocks need not agree, so the gateway is asked for its
 * time. However late its answer comes, the result is never too generous.
 */
export async function deadlineFor(
  command: Command,
  readClock: () => Promise<unknown>,
): Promise<number> {
  const givenAt = performance.now();
  const { data: gatewayTime } = z.number().safeParse(await readClock().catch(() => undefined));
  const leftMs = START_WITHIN_MS - (performance.now() - givenAt);
  if (gatewayTime === undefined || leftMs <= 0) {
    throw new InputError('The gateway did not answer in time, so nothing was sent.');
  }
  const sendingMs = JSON.stringify(command).length / SLOWEST_BYTES_PER_MS;
  return gatewayTime + leftMs + Math.min(sendingMs, LONGEST_SENDING_MS);
}
