import {
  type Address,
  type Controller,
  formatAddress,
  type Reading,
  withValuesOf,
  UNREACHABLE,
} from '@pcd/link';
import type { Master } from '@pcd/sbus';
import { log, messageOf } from '../log';
import type { ControllerPool } from './controller-pool';
import { Reader } from './reader';

/** A poll that takes longer than its period still leaves room for commands. */
const SHORTEST_PAUSE_MS = 10;
/** Whoever is due this soon is served a little early, rather than by a poll of their own. */
const SLACK_MS = 50;
const RETRY_MS = 1000;
const MAX_READERS = 16;

/** The viewers of a controller, or one of its logs. */
export interface Follower {
  addresses: readonly Address[];
  periodMs: number;
  onReading(reading: Reading): void;
}

interface Turn {
  id: number;
  follower: Follower;
  names: string[];
  /** On the scale of `performance.now()`. Nothing until its first reading. */
  dueAt?: number;
}

/** Gives each controller one poll, however many follow it. */
export class Polls {
  readonly #pool: ControllerPool;
  readonly #polls = new Map<string, Poll>();

  constructor(pool: ControllerPool) {
    this.#pool = pool;
  }

  /** The first reading comes at once, and more until the result is called. */
  follow(controller: Controller, follower: Follower): () => void {
    const poll = this.#polls.get(controller.id) ?? new Poll(this.#pool, controller);
    this.#polls.set(controller.id, poll);
    const turn = poll.add(follower);
    return () => {
      if (poll.remove(turn) && poll.isOver) this.#polls.delete(controller.id);
    };
  }
}

class Poll {
  readonly #turns = new Set<Turn>();
  /** One for each set of followers that falls due together, so a slow log costs a viewer little. */
  readonly #readers = new Map<string, Reader>();
  #lastId = 0;
  #hasFailed = false;
  #wake: (() => void) | undefined;

  constructor(pool: ControllerPool, controller: Controller) {
    queueMicrotask(() => void this.#keepPolling(pool, controller));
  }

  get isOver(): boolean {
    return this.#turns.size === 0;
  }

  add(follower: Follower): Turn {
    const turn = { id: ++this.#lastId, follower, names: follower.addresses.map(formatAddress) };
    this.#turns.add(turn);
    this.#wake?.();
    return turn;
  }

  remove(turn: Turn): boolean {
    const wasThere = this.#turns.delete(turn);
    if (this.isOver) this.#wake?.();
    return wasThere;
  }

  async #keepPolling(pool: ControllerPool, controller: Controller): Promise<void> {
    while (!this.isOver) {
      try {
        await pool.use(controller, async ({ master }) => {
          while (!this.isOver) await this.#serveThoseDue(master);
        });
      } catch (error) {
        if (!this.#hasFailed) log(`${controller.id}: ${messageOf(error)}`);
        this.#hasFailed = true;
        for (const { follower } of this.#turns) follower.onReading(UNREACHABLE);
        await this.#pause(RETRY_MS);
      }
    }
  }

  async #serveThoseDue(master: Master): Promise<void> {
    const start = performance.now();
    const due = [...this.#turns].filter(({ dueAt = start }) => dueAt <= start + SLACK_MS);
    if (due.length > 0) {
      const reading = await this.#readerFor(due).read(master);
      this.#hasFailed = false;
      for (const turn of due.filter((each) => this.#turns.has(each))) {
        const { follower, names, dueAt = start } = turn;
        // A turn that was missed is not made up for.
        turn.dueAt = (start - dueAt > SLACK_MS ? start : dueAt) + follower.periodMs;
        follower.onReading(due.length === 1 ? reading : withValuesOf(reading, names));
      }
    }
    const next = Math.min(...[...this.#turns].map(({ dueAt = -Infinity }) => dueAt));
    if (Number.isFinite(next))
      await this.#pause(Math.max(next - performance.now(), SHORTEST_PAUSE_MS));
  }

  #readerFor(turns: Turn[]): Reader {
    const key = turns.map(({ id }) => id).join();
    const known = this.#readers.get(key);
    if (known) return known;
    const all = turns.flatMap(({ follower }) => follower.addresses);
    const reader = new Reader([...new Map(all.map((one) => [formatAddress(one), one])).values()]);
    if (this.#readers.size >= MAX_READERS) this.#readers.clear();
    this.#readers.set(key, reader);
    return reader;
  }

  #pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
