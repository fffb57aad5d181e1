import type { SamplesMessage } from '@pcd/link';
import type { Batch, LogStore } from './value-log';

/** Samples gather for this long, so that a commit serves many. */
const GATHER_MS = 500;
/** A server whose database fails says nothing. */
const RESEND_MS = 15_000;

/** Passes the buffered samples to the server during one connection, one batch at a time. */
export class Upload {
  readonly #store: LogStore;
  readonly #send: (message: SamplesMessage) => Promise<void>;
  #sent: { number: number; batch: Batch } | undefined;
  #lastNumber = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(store: LogStore, send: (message: SamplesMessage) => Promise<void>) {
    this.#store = store;
    this.#send = send;
    this.#after(0, () => this.#sendOldest());
  }

  onStored(number: number): void {
    if (this.#sent?.number !== number) return;
    const { batch } = this.#sent;
    batch.forget();
    this.#sent = undefined;
    const isBacklog = Date.now() - (batch.samples.at(-1)?.time ?? 0) > 2 * GATHER_MS;
    this.#after(isBacklog ? 0 : GATHER_MS, () => this.#sendOldest());
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#sent = undefined;
  }

  #sendOldest(): void {
    const batch = this.#store.oldest();
    if (!batch) return this.#after(GATHER_MS, () => this.#sendOldest());
    this.#sent = { number: ++this.#lastNumber, batch };
    void this.#sendAgain();
  }

  async #sendAgain(): Promise<void> {
    const sent = this.#sent;
    if (!sent) return;
    await this.#send({ type: 'samples', batch: sent.number, samples: sent.batch.samples });
    if (this.#sent === sent) this.#after(RESEND_MS, () => void this.#sendAgain());
  }

  #after(ms: number, step: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(step, ms);
  }
}
