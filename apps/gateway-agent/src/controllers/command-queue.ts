import pLimit from 'p-limit';

export const MAX_WAITING_COMMANDS = 256;

/** Runs one controller's commands in the order of their arrival, and none of them late. */
export class CommandQueue {
  readonly #inTurn = pLimit(1);

  /** The deadline is for the command's start, on the scale of `performance.now()`. */
  async add<Answer>(deadline: number, command: () => Promise<Answer>): Promise<Answer> {
    if (this.#inTurn.pendingCount >= MAX_WAITING_COMMANDS) {
      throw new Error(`${MAX_WAITING_COMMANDS} commands already wait for this controller.`);
    }
    return this.#inTurn(() => {
      if (performance.now() <= deadline) return command();
      throw new Error('The command could not start in time, and was dropped.');
    });
  }
}
