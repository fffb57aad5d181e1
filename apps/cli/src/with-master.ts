import { openLine } from '@pcd/gateway-agent/lines';
import { InputError } from '@pcd/model';
import { Master, parseTarget, TargetError } from '@pcd/sbus';
import { UsageError } from './outcome';

export interface LineOptions {
  timeout?: number;
}

/** Reads what was typed on the command line, where a fault is one of usage. */
export function fromArguments<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    const isTyped = cause instanceof TargetError || cause instanceof InputError;
    throw isTyped ? new UsageError(cause.message, { cause }) : cause;
  }
}

/** Goes straight to the controller, on this machine's authority and past any server. */
export async function withMaster<Result>(
  text: string,
  { timeout }: LineOptions,
  job: (master: Master) => Promise<Result>,
): Promise<Result> {
  const target = fromArguments(() => parseTarget(text));
  if (target.kind === 'usb') {
    process.stderr.write("A PCD's own USB port is an experiment: its framing is not published.\n");
  }
  const { line, close } = await openLine(target, timeout);
  try {
    return await job(new Master(line, target.station));
  } finally {
    await close();
  }
}
