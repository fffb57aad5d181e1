import { COMMAND_ID_HEADER, GIVEN_AT_HEADER, START_WITHIN_MS } from '@pcd/link/timing';
import type { Operation } from '@trpc/client';

/** What a command may take on both of its lines. */
const LONGEST_STEP_MS = 2 * START_WITHIN_MS;

/** A command has left, and no answer has come. */
export class LostAnswerError extends Error {
  constructor() {
    super('The server did not answer, so it is not known whether the command was carried out.');
  }
}

/** Whatever can move a machine names the route to its controller. */
export function isCommand({ type, input }: Operation): boolean {
  return type === 'mutation' && input instanceof Object && 'routeKey' in input;
}

/**
 * With these, the server drops a command that comes late or twice. The time is on the server's clock,
 * and however late that clock's answer comes, it is never too new.
 */
export async function commandHeaders(
  readServerClock: (signal: AbortSignal) => Promise<number>,
): Promise<Record<string, string>> {
  const elapsedMs = stopwatch();
  const serverTime = await readServerClock(AbortSignal.timeout(START_WITHIN_MS));
  return {
    [GIVEN_AT_HEADER]: String(Math.floor(serverTime - elapsedMs())),
    // `randomUUID` is missing on a page that came by plain HTTP.
    [COMMAND_ID_HEADER]: crypto.getRandomValues(new Uint32Array(4)).join('-'),
  };
}

export async function fetchCommand(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request).catch(() => undefined);
  // Anything else is a proxy's page.
  if (response?.headers.get('content-type')?.includes('json')) return response;
  throw new LostAnswerError();
}

/**
 * For one order that takes several requests, each of which is dated anew. The result is to be called
 * before each, and throws if the one before was held up.
 */
export function stallGuard(): () => void {
  let elapsedMs = stopwatch();
  return () => {
    if (elapsedMs() > LONGEST_STEP_MS)
      throw new Error('The line was held up for too long, so nothing more was sent.');
    elapsedMs = stopwatch();
  };
}

/** One clock can be set back, and the other may stand still while the computer sleeps. */
function stopwatch(): () => number {
  const [date, uptime] = [Date.now(), performance.now()];
  return () => Math.max(Date.now() - date, performance.now() - uptime);
}
