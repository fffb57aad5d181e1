import { decodeFrame, encodeFrame } from '../wire/ether-frame';
import type { Request } from '../wire/telegram';
import { RetryingLine, type Transmission } from './retrying-line';

/** Carries datagrams to one controller and back. It may lose, delay, repeat or damage them. */
export interface DatagramTransport {
  /** It never throws: what cannot be sent is lost. */
  send(datagram: Uint8Array): void;
  /** The listener is never called from within `send`. */
  onDatagram(listener: (datagram: Uint8Array) => void): void;
}

const DEFAULT_TIMEOUT_MS = 250;
const REQUEST_VERSION = 1;

/** Ether-S-Bus from the master's side. */
export class EtherLine extends RetryingLine {
  readonly #timeoutMs: number;
  #sequence = 0;

  /** `timeoutMs` is the wait after each try. */
  constructor(transport: DatagramTransport, { timeoutMs = DEFAULT_TIMEOUT_MS } = {}) {
    super(transport);
    this.#timeoutMs = timeoutMs;
    transport.onDatagram((datagram) => {
      const frame = decodeFrame(datagram);
      if (frame?.sequence === this.#sequence && frame.telegram.kind !== 'request') {
        this.offer(frame.telegram);
      }
    });
  }

  protected prepare(telegram: Request): Transmission {
    // Whether 0 is special to a controller is unknown, so it is left out.
    this.#sequence = (this.#sequence % 0xffff) + 1;
    const datagram = encodeFrame({ version: REQUEST_VERSION, sequence: this.#sequence, telegram });
    return { bytes: datagram, timeoutMs: this.#timeoutMs };
  }
}
