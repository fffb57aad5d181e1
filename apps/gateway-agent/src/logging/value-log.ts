import { formatAddress, type LogOrder, type Reading, type Sample } from '@pcd/link';
import type { Polls } from '../controllers/poll';

const LONGEST_INTERVAL_MS = 2 ** 31 - 1;

export interface Batch {
  samples: Sample[];
  /** Call it once the server has stored them. */
  forget(): void;
}

/** What a gateway keeps of its logs. Only loading throws: a later fault must not stop the poll. */
export interface LogStore {
  loadOrders(): LogOrder[];
  saveOrders(orders: LogOrder[]): void;
  append(sample: Sample): void;
  /** The same samples come first again, until they are forgotten. */
  oldest(): Batch | undefined;
}

/** Takes the samples of all logs, whether or not the server can be reached. */
export class ValueLog {
  readonly store: LogStore;
  readonly #polls: Polls;
  /** By the JSON of its order. */
  readonly #running = new Map<string, () => void>();
  /** By log: the time of its last sample, unless a break has come since. */
  readonly #lastTimes = new Map<string, number>();

  constructor(polls: Polls, store: LogStore) {
    this.#polls = polls;
    this.store = store;
    this.#run(store.loadOrders());
  }

  setOrders(orders: LogOrder[]): void {
    if (this.#run(orders)) this.store.saveOrders(orders);
  }

  /** The orders stay stored, for the next start. */
  stop(): void {
    this.#run([]);
  }

  /** Tells whether anything has changed. */
  #run(orders: LogOrder[]): boolean {
    const wanted = new Map(orders.map((order) => [JSON.stringify(order), order]));
    const added = [...wanted].filter(([key]) => !this.#running.has(key));
    const ended = [...this.#running].filter(([key]) => !wanted.has(key));
    for (const [key, { id, controller, addresses, periodMs }] of added) {
      const names = addresses.map(formatAddress);
      const onReading = (reading: Reading): void => this.#sample(id, names, reading);
      this.#running.set(key, this.#polls.follow(controller, { addresses, periodMs, onReading }));
    }
    for (const [key, leave] of ended) {
      leave();
      this.#running.delete(key);
    }
    for (const id of this.#lastTimes.keys()) {
      if (!orders.some((order) => order.id === id)) this.#lastTimes.delete(id);
    }
    return added.length + ended.length > 0;
  }

  #sample(logId: string, names: string[], { status, buildId, clock, values }: Reading): void {
    if (status === 'unreachable') return void this.#lastTimes.delete(logId);
    const time = Date.now();
    const since = time - (this.#lastTimes.get(logId) ?? Infinity);
    if (since === 0) return;
    this.#lastTimes.set(logId, time);
    this.store.append({
      ...{ logId, time, status, buildId, clock },
      sinceMs: since > 0 && since <= LONGEST_INTERVAL_MS ? since : null,
      values: names.map((name) => values[name] ?? null),
    });
  }
}
