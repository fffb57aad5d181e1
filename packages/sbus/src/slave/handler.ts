import { type Command, decodeRequest, encodeAnswer } from '../commands/command';
import type { Answer } from '../wire/telegram';

/** Thrown by a handler to have the request answered with a NAK. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** A command, and what a slave does for it. */
export interface Handler {
  code: readonly number[];
  answer(body: Uint8Array): Answer;
}

export function handle<Arguments, Result>(
  command: Command<Arguments, Result>,
  act: (args: Arguments) => NoInfer<Result>,
): Handler {
  return {
    code: command.code,
    answer(body) {
      const args = decodeRequest(command, body);
      return encodeAnswer(command, args, act(args));
    },
  };
}
