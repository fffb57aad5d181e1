/** Input that cannot be used. The message names the place and the cause, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(
    readonly reason: string,
    { file, line }: { file?: string; line?: number } = {},
  ) {
    const place = [file, line].filter((part) => part !== undefined).join(':');
    super(place ? `${place}: ${reason}` : reason);
    this.file = file;
    this.line = line;
  }
}

export function readOnlyError(name: string): InputError {
  return new InputError(`${name} is marked read-only. Its properties can change that.`);
}
