import { ByteWriter, MalformedError } from '../wire/bytes';
import { decode, encode, type Layout, nothing } from '../wire/layout';
import { ACK, type Answer } from '../wire/telegram';

/** All there is to know about a command, for the master and the slave alike. */
export interface Command<Arguments, Result> {
  /** The command code; in our extension, a function code follows it. */
  code: readonly number[];
  /** Completes "The station refused to ...". */
  name: string;
  request: Layout<Arguments>;
  /** An answer's size depends on what was asked. An answer without data is an ACK. */
  answer(args: Arguments): Layout<Result>;
  /** Doing it twice differs from doing it once, so it is not sent again after silence. */
  once?: true;
}

/** A command that has no arguments and is answered with data. */
export function query<Result>(
  code: readonly number[],
  name: string,
  result: Layout<Result>,
): Command<void, Result> {
  return { code, name, request: nothing, answer: () => result };
}

/** A command that is answered with an ACK. */
export function order<Arguments>(
  code: readonly number[],
  name: string,
  request: Layout<Arguments>,
): Command<Arguments, void> {
  return { code, name, request, answer: () => nothing };
}

export function encodeRequest<Arguments>(
  command: Command<Arguments, unknown>,
  args: Arguments,
): Uint8Array {
  const output = new ByteWriter();
  for (const byte of command.code) output.unsigned(1, byte);
  command.request.write(output, args);
  return output.toBytes();
}

export function isRequestFor({ code }: { code: readonly number[] }, body: Uint8Array): boolean {
  return code.every((byte, index) => body[index] === byte);
}

export function decodeRequest<Arguments>(
  command: Command<Arguments, unknown>,
  body: Uint8Array,
): Arguments {
  return decode(command.request, body.subarray(command.code.length));
}

export function encodeAnswer<Arguments, Result>(
  command: Command<Arguments, Result>,
  args: Arguments,
  result: Result,
): Answer {
  const data = encode(command.answer(args), result);
  return data.length > 0 ? { kind: 'data', data } : { kind: 'acknowledge', code: ACK };
}

/** Reads data or an ACK. A NAK holds no result, and is for the caller to deal with. */
export function decodeAnswer<Arguments, Result>(
  command: Command<Arguments, Result>,
  args: Arguments,
  answer: Answer,
): Result {
  if (answer.kind === 'data') return decode(command.answer(args), answer.data);
  if (answer.code !== ACK) throw new MalformedError('A NAK holds no result.');
  return decode(command.answer(args), new Uint8Array());
}
