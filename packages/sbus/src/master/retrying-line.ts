import { type Command, decodeAnswer, encodeRequest } from '../commands/command';
import { MalformedError } from '../wire/bytes';
import { ACK, type Answer, type Request } from '../wire/telegram';
import { NoAnswerError, RefusedError } from './errors';
import type { Line } from './line';

export const TRIES = 3;

/** One request, ready for the line. Each try sends the same bytes. */
export interface Transmission {
  send(): void;
  /** The wait after each try. */
  timeoutMs: number;
}

/** What all lines share: one request at a time, three tries, and only answers of the right shape. */
export abstract class RetryingLine implements Line {
  #last: Promise<unknown> = Promise.resolve();
  #take: ((answer: Answer) => boolean) | undefined;

  protected abstract prepare(request: Request): Transmission;

  /** The next request waits for this. It is told whether an answer may still be under way. */
  protected rest?(isAnswerDue: boolean): Promise<void>;

  /** Tells whether it was the answer that is awaited. */
  protected offer(answer: Answer): boolean {
    return this.#take?.(answer) ?? false;
  }

  async exchange<Arguments, Result>(
    station: number,
    command: Command<Arguments, Result>,
    args: Arguments,
  ): Promise<Result> {
    const request: Request = { kind: 'request', station, body: encodeRequest(command, args) };
    const tally = { unanswered: 0 };
    const result = this.#last.then(() => this.#ask(request, command, args, tally));
    const rest = (): unknown => this.rest?.(tally.unanswered > 0);
    this.#last = result.then(rest, rest);
    return await result;
  }

  #ask<Arguments, Result>(
    request: Request,
    command: Command<Arguments, Result>,
    args: Arguments,
    tally: { unanswered: number },
  ): Promise<Result> {
    const { send, timeoutMs } = this.prepare(request);
    return new Promise((resolve, reject) => {
      send();
      const timer = setInterval(() => {
        if (++tally.unanswered < TRIES) return command.once || send();
        finish();
        reject(silence(request.station, command));
      }, timeoutMs);
      const finish = (): true => {
        clearInterval(timer);
        this.#take = undefined;
        return true;
      };
      this.#take = (answer) => {
        try {
          if (isRefusal(answer)) reject(new RefusedError(answer.code, command.name));
          else resolve(decodeAnswer(command, args, answer));
        } catch (error) {
          // An answer of the wrong shape is as good as a damaged one, even if its CRC is right.
          if (error instanceof MalformedError) return false;
          reject(error);
        }
        return finish();
      };
    });
  }
}

function isRefusal(answer: Answer): answer is Answer & { kind: 'acknowledge' } {
  return answer.kind === 'acknowledge' && answer.code !== ACK;
}

function silence(station: number, { once, name }: { once?: true; name: string }): NoAnswerError {
  return new NoAnswerError(
    once
      ? `Station ${station} did not confirm the order to ${name}: check whether it took place.`
      : `Station ${station} does not answer.`,
  );
}
