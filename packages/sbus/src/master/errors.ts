import { NAK } from '../wire/telegram';

/** A controller did not do what it was asked. The message is a sentence for the engineer. */
export class SbusError extends Error {
  override readonly name: string = 'SbusError';
}

/** No usable answer came. The request itself may have arrived all the same. */
export class NoAnswerError extends SbusError {
  override readonly name = 'NoAnswerError';
}

const NAK_REASONS: Record<number, string> = {
  2: ': it needs a password',
  3: ': this port allows only the reduced protocol',
  4: ': its programming port is in use',
};

export class RefusedError extends SbusError {
  override readonly name = 'RefusedError';

  constructor(
    readonly code: number,
    action: string,
  ) {
    super(`The controller refused to ${action}${NAK_REASONS[code] ?? ` (NAK ${code})`}.`);
  }
}

/** Whether the controller lacks what was asked for, as opposed to being locked or silent. */
export function isUnavailable(error: unknown): boolean {
  return error instanceof RefusedError && error.code === NAK;
}
