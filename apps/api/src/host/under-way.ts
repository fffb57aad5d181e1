/** For a step of stopping that would never end while Postgres is silent. */
export const BRIEF_WAIT_MS = 1000;

/** Registers how to stop a part that has just started. */
export type OnStop = (step: () => unknown) => void;

/** Waits for the work, but no longer than that. Tells whether it ended. */
export async function endsWithin(limitMs: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, limitMs, false)));
  try {
    return await Promise.race([work.then(() => true), limit]);
  } finally {
    clearTimeout(timer);
  }
}

/** The requests and calls that a shutdown waits for. */
export class UnderWay {
  private readonly works = new Set<Promise<unknown>>();

  async track<T>(work: Promise<T>): Promise<T> {
    this.works.add(work);
    try {
      return await work;
    } finally {
      this.works.delete(work);
    }
  }

  async finished(): Promise<void> {
    while (this.works.size > 0) await Promise.allSettled(this.works);
  }
}
