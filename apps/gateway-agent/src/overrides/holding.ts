import { type Address, type AddressValue, type Change, formatAddress } from '@pcd/link';
import type { Master } from '@pcd/sbus';
import { readValue, writeValues } from '../controllers/values';

/** A virtual PCD has a true force. On a real one, an override is a write that is later undone. */
export interface Hold extends AddressValue {
  before: number;
  isForced: boolean;
}

export function requireHoldable(address: Address, isWrittenByProgram: boolean): void {
  if (address.medium === 'I') throw new Error('An input of a real PCD cannot be overridden.');
  if (!isWrittenByProgram) return;
  throw new Error(
    `The program may write ${formatAddress(address)}, and a real PCD cannot hold it against that.`,
  );
}

export async function hold(master: Master, { address, value, isForced }: Hold): Promise<void> {
  if (isForced) await (await master.extension()).force(address, value);
  else await writeValues(master, [{ address, value }], { once: true });
}

/** Doing this again changes nothing. A value that someone else has written meanwhile stays. */
export async function undo(master: Master, held: Hold): Promise<Change> {
  const { address, value, before, isForced } = held;
  const found = await readValue(master, address);
  const after = found === value ? before : found;
  const change = { what: formatAddress(address), before: found, after };
  if (isForced) {
    await (await master.extension()).release(address, after);
    // The program may have another value for it by now. It is undone even if that is not told.
    return { ...change, after: await readValue(master, address).catch(() => null) };
  }
  if (after !== found) await writeValues(master, [{ address, value: after }], { once: true });
  return change;
}
