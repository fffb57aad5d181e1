import { type Command, decodeRequest, encodeAnswer } from '../commands/command';
import type { Answer } from '../wire/telegram';

/** Thrown by a handler to have the request answered with a NAK. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** A command, and what a slave does for it. */
export interface Handler {
  code: readonly number[];
  /** Throws a `MalformedError` unless the request has the size and form of this command. */
  check(body: Uint8Array): void;
  answer(body: Uint8Array): Answer;
}

export function handle<Arguments, Result>(
  command: Command<Arguments, Result>,
  act: (args: Arguments) => NoInfer<Result>,
): Handler {
  return {
    code: command.code,
    check: (body) => void decodeRequest(command, body),
    answer(body) {
      const args = decodeRequest(command, body);
      return encodeAnswer(command, args, act(args));
    },
  };
}
