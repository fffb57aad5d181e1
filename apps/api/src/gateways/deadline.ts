import { type Command, START_WITHIN_MS } from '@pcd/link';
import { InputError } from '@pcd/model';
import { z } from 'zod';
import { endsWithin } from '../host/under-way';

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
  const asking = readClock().catch(() => undefined);
  const answer = (await endsWithin(START_WITHIN_MS, asking)) ? await asking : undefined;
  const { data: gatewayTime } = z.number().safeParse(answer);
  const leftMs = START_WITHIN_MS - (performance.now() - givenAt);
  if (gatewayTime === undefined || leftMs <= 0) {
    throw new InputError('The gateway did not answer in time, so nothing was sent.');
  }
  return gatewayTime + leftMs + sendingMs(sizeOf(command));
}

export function sendingMs(bytes: number): number {
  return Math.min(bytes / SLOWEST_BYTES_PER_MS, LONGEST_SENDING_MS);
}

/** Near enough. A program is one text of many megabytes, which is not copied to be measured. */
function sizeOf(command: Command): number {
  return Object.values(command).reduce<number>(
    (size, field: unknown) =>
      size + (typeof field === 'string' ? field : JSON.stringify(field ?? null)).length,
    0,
  );
}
