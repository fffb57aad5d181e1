import { log } from './log';

/**
 * Does the work again and again, with a pause in between. Of failures in a row, only the first is
 * logged. Returns how to stop, which waits for the work in hand.
 */
export function repeat(
  pauseMs: number,
  work: () => Promise<unknown>,
  complaint: string,
  { atOnce = false } = {},
): () => Promise<void> {
  let timer: NodeJS.Timeout | undefined = setTimeout(begin, atOnce ? 0 : pauseMs);
  let working = Promise.resolve();
  let hasFailed = false;

  function begin(): void {
    working = attempt();
  }
  async function attempt(): Promise<void> {
    try {
      await work();
      hasFailed = false;
    } catch (error) {
      if (!hasFailed && timer) log.warn({ err: error }, complaint);
      hasFailed = true;
    }
    timer &&= setTimeout(begin, pauseMs);
  }

  return () => {
    clearTimeout(timer);
    timer = undefined;
    return working;
  };
}
