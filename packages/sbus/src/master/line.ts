import type { Command } from '../commands/command';

/** The way to one or more stations. It frames requests, and sends them one at a time. */
export interface Line {
  /** Fails with a `RefusedError` or a `NoAnswerError`. */
  exchange<Arguments, Result>(
    station: number,
    command: Command<Arguments, Result>,
    args: Arguments,
  ): Promise<Result>;
}
