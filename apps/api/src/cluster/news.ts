import { EventEmitter } from 'node:events';
import { z } from 'zod';
import type { Bus } from './bus';
import { joinTopic } from './topic';

/** Wakes those on any node who wait for a change in Postgres. One who misses it looks again soon. */
export class News {
  readonly announce: (subject: string) => void;
  private readonly subjects = new EventEmitter().setMaxListeners(0);

  constructor(bus: Bus, channel: string) {
    this.announce = joinTopic(bus, channel, z.string(), {
      onMessage: (subject) => this.subjects.emit(subject),
    });
  }

  /** Ends at the next announcement, or after this time. Call it before reading, to miss none. */
  next(subject: string, ms: number, signal: AbortSignal): Promise<void> {
    const { subjects } = this;
    return new Promise((resolve) => {
      const timer = setTimeout(end, ms);
      function end(): void {
        clearTimeout(timer);
        subjects.off(subject, end);
        signal.removeEventListener('abort', end);
        resolve();
      }
      subjects.on(subject, end);
      signal.addEventListener('abort', end);
    });
  }
}
