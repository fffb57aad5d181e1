import { format } from 'node:util';
import { destination, pino, stdSerializers, stdTimeFunctions } from 'pino';
import { errorCode } from './system-error';

/** One JSON object a line, on standard error: standard output is kept for the one URL. */
export const log = pino(
  {
    base: null,
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  },
  destination({ fd: 2, sync: true }),
);

/** An error's other properties are left out, as they can hold a table's row or a request's headers. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { type, message, stack } = stdSerializers.err(error);
  return { type, code: errorCode(error), message, stack };
}

/** Libraries report on the console, and Next does so for every error that nobody caught. */
export function logTheConsole(): void {
  for (const level of ['warn', 'error'] as const) {
    console[level] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      const text = format(...parts.map((part) => (part instanceof Error ? part.message : part)));
      log[level]({ source: 'console', ...(err && { err }) }, text);
    };
  }
}
