import pLimit from 'p-limit';
import { type Command, decodeAnswer, encodeRequest } from '../commands/command';
import { MalformedError } from '../wire/bytes';
import { decodeFrame, encodeFrame } from '../wire/ether-frame';
import { ACK, type Answer, type Request } from '../wire/telegram';
import { NoAnswerError, RefusedError } from './errors';
import type { Line } from './line';

/** Carries datagrams to one controller and back. It may lose, delay, repeat or damage them. */
export interface DatagramTransport {
  send(datagram: Uint8Array): void;
  /** The listener is never called from within `send`. */
  onDatagram(listener: (datagram: Uint8Array) => void): void;
}

const TRIES = 3;
const DEFAULT_TIMEOUT_MS = 250;
const REQUEST_VERSION = 1;

/** Ether-S-Bus from the master's side. */
export class EtherLine implements Line {
  readonly #transport: DatagramTransport;
  readonly #timeoutMs: number;
  readonly #oneAtATime = pLimit(1);
  #sequence = 0;
  #onAnswer: ((answer: Answer) => void) | undefined;

  /** `timeoutMs` is the wait after each try. */
  constructor(transport: DatagramTransport, { timeoutMs = DEFAULT_TIMEOUT_MS } = {}) {
    this.#transport = transport;
    this.#timeoutMs = timeoutMs;
    transport.onDatagram((datagram) => this.#receive(datagram));
  }

  async exchange<Arguments, Result>(
    station: number,
    command: Command<Arguments, Result>,
    args: Arguments,
  ): Promise<Result> {
    const request: Request = { kind: 'request', station, body: encodeRequest(command, args) };
    return this.#oneAtATime(async () => {
      const datagram = this.#frame(request);
      for (let attempt = 1; attempt <= TRIES; attempt++) {
        if (attempt === 1 || !command.once) this.#transport.send(datagram);
        const answer = await this.#nextAnswer((answer) => fits(command, args, answer));
        if (!answer) continue;
        if (isRefusal(answer)) throw new RefusedError(answer.code, command.name);
        return decodeAnswer(command, args, answer);
      }
      throw new NoAnswerError(
        command.once
          ? `Station ${station} did not confirm the ${command.name}: check whether it took place.`
          : `Station ${station} does not answer.`,
      );
    });
  }

  #frame(telegram: Request): Uint8Array {
    // Whether 0 is special to a controller is unknown, so it is left out.
    this.#sequence = (this.#sequence % 0xffff) + 1;
    return encodeFrame({ version: REQUEST_VERSION, sequence: this.#sequence, telegram });
  }

  #nextAnswer(accepts: (answer: Answer) => boolean): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      const finish = (answer?: Answer): void => {
        clearTimeout(timer);
        this.#onAnswer = undefined;
        resolve(answer);
      };
      const timer = setTimeout(() => finish(), this.#timeoutMs);
      this.#onAnswer = (answer) => {
        if (accepts(answer)) finish(answer);
      };
    });
  }

  #receive(datagram: Uint8Array): void {
    const frame = decodeFrame(datagram);
    if (frame?.sequence === this.#sequence && frame.telegram.kind !== 'request') {
      this.#onAnswer?.(frame.telegram);
    }
  }
}

function isRefusal(answer: Answer): answer is Answer & { kind: 'acknowledge' } {
  return answer.kind === 'acknowledge' && answer.code !== ACK;
}

/** An answer of the wrong shape is as good as a damaged one, even if its CRC is right. */
function fits<Arguments>(
  command: Command<Arguments, unknown>,
  args: Arguments,
  answer: Answer,
): boolean {
  if (isRefusal(answer)) return true;
  try {
    decodeAnswer(command, args, answer);
    return true;
  } catch (error) {
    if (error instanceof MalformedError) return false;
    throw error;
  }
}
