import { isDeepStrictEqual } from 'node:util';
import type { Address, Controller, Reading } from '@pcd/link';
import type { Master } from '@pcd/sbus';
import { log, messageOf } from '../log';
import type { ControllerPool } from './controller-pool';
import { Reader, UNREACHABLE } from './reader';

const POLL_PERIOD_MS = 100;
/** A poll that takes longer than its period still leaves room for commands. */
const SHORTEST_PAUSE_MS = 10;
const RETRY_MS = 1000;

type Report = (reading: Reading) => Promise<void>;

/** The one poll of a controller. It reports a reading when it differs from the one before. */
export class Watch {
  readonly #report: Report;
  #reader = new Reader([]);
  #reported: Reading | undefined;
  #stopped = false;
  #wake: (() => void) | undefined;

  constructor(pool: ControllerPool, controller: Controller, report: Report) {
    this.#report = report;
    void this.#keepPolling(pool, controller);
  }

  /** A reading of these addresses follows at once, changed or not. */
  setAddresses(addresses: readonly Address[]): void {
    this.#reader = new Reader(addresses);
    this.#reported = undefined;
    this.#wake?.();
  }

  stop(): void {
    this.#stopped = true;
    this.#wake?.();
  }

  async #keepPolling(pool: ControllerPool, controller: Controller): Promise<void> {
    while (!this.#stopped) {
      try {
        await pool.use(controller, ({ master }) => this.#poll(master));
      } catch (error) {
        if (this.#reported !== UNREACHABLE) log(`${controller.id}: ${messageOf(error)}`);
        await this.#reportChange(UNREACHABLE);
        await this.#pause(RETRY_MS);
      }
    }
  }

  async #poll(master: Master): Promise<void> {
    while (!this.#stopped) {
      const nextPoll = performance.now() + POLL_PERIOD_MS;
      const reader = this.#reader;
      const reading = await reader.read(master);
      // The list was replaced meanwhile, so this reading may lack some of it.
      if (reader !== this.#reader) continue;
      await this.#reportChange(reading);
      await this.#pause(Math.max(nextPoll - performance.now(), SHORTEST_PAUSE_MS));
    }
  }

  async #reportChange(reading: Reading): Promise<void> {
    if (this.#stopped || isDeepStrictEqual(reading, this.#reported)) return;
    this.#reported = reading;
    await this.#report(reading);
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
