import { InputError } from '@pcd/model';

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** What a command has to say, for a person and for a script. */
export interface Outcome {
  ok: boolean;
  text: string;
  json: unknown;
}

/** The command line itself is wrong, as opposed to the files that it names. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function printOutcome({ ok, text, json }: Outcome, asJson: boolean): void {
  const output = asJson ? JSON.stringify(json) : text;
  if (output) process.stdout.write(`${output}\n`);
  if (!ok) process.exitCode = EXIT_FAILED;
}

export function printFailure(error: unknown, asJson: boolean): void {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`${message}\n`);
  if (process.env['PCD_DEBUG']) console.error(error);
  if (asJson) {
    const place = error instanceof InputError ? { file: error.file, line: error.line } : {};
    process.stdout.write(`${JSON.stringify({ ok: false, error: message, ...place })}\n`);
  }
  process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAILED;
}

/** A file's text must not break a line or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
