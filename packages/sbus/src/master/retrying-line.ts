import { type Command, decodeAnswer, encodeRequest } from '../commands/command';
import { MalformedError } from '../wire/bytes';
import { ACK, type Answer, type Request } from '../wire/telegram';
import { NoAnswerError, RefusedError } from './errors';
import type { Line } from './line';

export const TRIES = 3;

/** One request, ready for the line. Each try sends the same bytes. */
export interface Transmission {
  bytes: Uint8Array;
  /** The wait after each try. */
  timeoutMs: number;
}

interface Sender {
  send(bytes: Uint8Array): void;
}

interface Exchange {
  request: Request;
  command: { name: string; once?: true };
  /** Throws a `MalformedError` for an answer of the wrong shape. */
  resolve(answer: Answer): void;
  reject(error: unknown): void;
  unanswered: number;
  /** Set while it is on the line. */
  timer: ReturnType<typeof setInterval> | undefined;
}

/** What all lines share: one request at a time, three tries, and only answers of the right shape. */
export abstract class RetryingLine implements Line {
  /** The first has the line, until the rest after it is over. */
  readonly #queue: Exchange[] = [];
  readonly #transport: Sender;

  constructor(transport: Sender) {
    this.#transport = transport;
  }

  protected abstract prepare(request: Request): Transmission;

  /** The next request waits for this. It is told whether an answer may still be under way. */
  protected rest?(isAnswerDue: boolean): Promise<void>;

  /** Tells whether it was the answer that is awaited. */
  protected offer(answer: Answer): boolean {
    const exchange = this.#queue[0];
    if (exchange?.timer === undefined) return false;
    try {
      if (isRefusal(answer)) exchange.reject(new RefusedError(answer.code, exchange.command.name));
      else exchange.resolve(answer);
    } catch (error) {
      // An answer of the wrong shape is as good as a damaged one, even if its CRC is right.
      if (error instanceof MalformedError) return false;
      exchange.reject(error);
    }
    this.#finish(exchange);
    return true;
  }

  exchange<Arguments, Result>(
    station: number,
    command: Command<Arguments, Result>,
    args: Arguments,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      const exchange: Exchange = {
        request: { kind: 'request', station, body: encodeRequest(command, args) },
        command,
        resolve(answer) {
          resolve(decodeAnswer(command, args, answer));
        },
        reject,
        unanswered: 0,
        timer: undefined,
      };
      if (this.#queue.push(exchange) === 1) this.#begin(exchange);
    });
  }

  #begin(exchange: Exchange): void {
    try {
      const transmission = this.prepare(exchange.request);
      this.#transport.send(transmission.bytes);
      exchange.timer = setInterval(
        () => this.#onSilence(exchange, transmission),
        transmission.timeoutMs,
      );
    } catch (error) {
      exchange.reject(error);
      this.#finish(exchange);
    }
  }

  #onSilence(exchange: Exchange, transmission: Transmission): void {
    if (++exchange.unanswered === TRIES) {
      exchange.reject(silence(exchange.request.station, exchange.command));
      this.#finish(exchange);
    } else if (!exchange.command.once) this.#transport.send(transmission.bytes);
  }

  #finish(exchange: Exchange): void {
    clearInterval(exchange.timer);
    exchange.timer = undefined;
    if (this.rest) void this.rest(exchange.unanswered > 0).then(() => this.#goOn());
    else this.#goOn();
  }

  #goOn(): void {
    this.#queue.shift();
    if (this.#queue[0]) this.#begin(this.#queue[0]);
  }
}

function isRefusal(answer: Answer): answer is Answer & { kind: 'acknowledge' } {
  return answer.kind === 'acknowledge' && answer.code !== ACK;
}

function silence(station: number, { once, name }: Exchange['command']): NoAnswerError {
  return new NoAnswerError(
    once
      ? `Station ${station} did not confirm the order to ${name}: check whether it took place.`
      : `Station ${station} does not answer.`,
  );
}
