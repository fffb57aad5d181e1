import type { Address, Controller, Reading } from '@pcd/link';
import type { Polls } from './poll';

const POLL_PERIOD_MS = 100;

type Report = (reading: Reading) => Promise<void>;

/** What the server watches on one controller. A reading is reported if it differs from the last. */
export class Watch {
  readonly #polls: Polls;
  readonly #controller: Controller;
  readonly #report: Report;
  #leave: (() => void) | undefined;
  #lastText: string | undefined;
  #unreported: Reading | undefined;
  #isReporting = false;

  constructor(polls: Polls, controller: Controller, report: Report) {
    this.#polls = polls;
    this.#controller = controller;
    this.#report = report;
  }

  /** A reading of these addresses follows at once, changed or not. */
  setAddresses(addresses: readonly Address[]): void {
    const leaveFormer = this.#leave;
    this.#lastText = this.#unreported = undefined;
    this.#leave = this.#polls.follow(this.#controller, {
      addresses,
      periodMs: POLL_PERIOD_MS,
      onReading: (reading) => void this.#take(reading),
    });
    leaveFormer?.();
  }

  stop(): void {
    this.#unreported = undefined;
    this.#leave?.();
  }

  /** A slow line gets only the newest reading, and never holds up the poll that logs share. */
  async #take(reading: Reading): Promise<void> {
    const text = JSON.stringify(reading);
    if (text === this.#lastText) return;
    this.#lastText = text;
    this.#unreported = reading;
    if (this.#isReporting) return;
    this.#isReporting = true;
    while (this.#unreported) {
      const newest: Reading = this.#unreported;
      this.#unreported = undefined;
      await this.#report(newest);
    }
    this.#isReporting = false;
  }
}
