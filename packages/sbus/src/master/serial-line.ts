import {
  type ByteTransport,
  encodeSerialFrame,
  needsEscape,
  SerialFrameReader,
} from '../wire/serial-frame';
import { pause, sendingMs, timingAt } from '../wire/serial-timing';
import type { Request } from '../wire/telegram';
import { RetryingLine, type Transmission, TRIES } from './retrying-line';

/** A line that never falls silent must not hold up the master for good. */
const MOST_WAITS = 4;

export interface SerialSettings {
  baud: number;
  mode: 'data' | 'secure';
  /** In place of the default for that rate. */
  timeoutMs?: number | undefined;
}

/** Serial S-Bus from the master's side. */
export class SerialLine extends RetryingLine {
  readonly #settings: SerialSettings;
  readonly #timeoutMs: number;
  readonly #reader: SerialFrameReader;
  #sequence = 0;
  #onStrayAnswer: (() => void) | undefined;

  constructor(transport: ByteTransport, settings: SerialSettings) {
    super(transport);
    this.#settings = settings;
    this.#timeoutMs = settings.timeoutMs ?? timingAt(settings.baud).timeoutMs;
    this.#reader = new SerialFrameReader(({ telegram, sequence = this.#sequence }) => {
      // Some RS-485 adapters echo what they send.
      if (telegram.kind === 'request') return false;
      this.#onStrayAnswer?.();
      return sequence === this.#sequence && this.offer(telegram);
    });
    transport.onBytes((bytes) => this.#reader.push(bytes));
  }

  protected prepare(telegram: Request): Transmission {
    // Older firmware stumbles over a number that needs an escape.
    do this.#sequence = (this.#sequence + 1) % 256;
    while (needsEscape(this.#sequence));
    const { baud, mode } = this.#settings;
    const bytes = encodeSerialFrame({
      telegram,
      sequence: mode === 'secure' ? this.#sequence : undefined,
    });
    this.#reader.reset();
    return { bytes, timeoutMs: this.#timeoutMs + sendingMs(bytes, baud) };
  }

  /**
   * An answer in data mode does not say what it is for, so a late one would pass for that of the next
   * request. After a try without an answer, the line must first be silent for as long as all tries take.
   */
  protected override async rest(isAnswerDue: boolean): Promise<void> {
    await pause(timingAt(this.#settings.baud).turnaroundMs);
    for (let waits = 0, isNoisy = isAnswerDue; isNoisy && waits < MOST_WAITS; waits++) {
      isNoisy = false;
      this.#onStrayAnswer = () => (isNoisy = true);
      await pause(TRIES * this.#timeoutMs);
    }
    this.#onStrayAnswer = undefined;
  }
}
