import { type Address, type AddressValue, formatAddress } from '@pcd/link';
import { type Master, ReadPlan, SbusError, type WritableMedium } from '@pcd/sbus';

/** Values for addresses in a row. */
interface Run {
  medium: WritableMedium;
  first: number;
  words: number[];
}

/** In the order asked. It fails for an address that the controller lacks. */
export async function readValues(master: Master, addresses: Address[]): Promise<AddressValue[]> {
  const found = await new ReadPlan(addresses).read(master, (address) => {
    throw new Error(`The controller refused to read ${formatAddress(address)} (NAK 1).`);
  });
  const words = new Map(found.map((entry) => [formatAddress(entry), entry.value]));
  return addresses.map((address) => ({ address, value: words.get(formatAddress(address)) ?? NaN }));
}

export async function readValue(master: Master, address: Address): Promise<number> {
  const [found] = await readValues(master, [address]);
  return found?.value ?? NaN;
}

/**
 * In the order given. With `once`, no telegram is sent again after silence: the program may have
 * taken a flag as an order and cleared it, and would then obey twice.
 */
export async function writeValues(
  master: Master,
  values: AddressValue[],
  { once }: { once: boolean },
): Promise<void> {
  for (const [index, { medium, first, words }] of runsOf(values).entries()) {
    await master.write(medium, first, words, { once }).catch((cause: unknown) => {
      if (!(cause instanceof SbusError) || values.length === 1) throw cause;
      const place = formatAddress({ medium, number: first });
      const before = index > 0 ? ' What came before that has been written.' : '';
      throw new Error(`${cause.message} This was in the writing from ${place} on.${before}`, {
        cause,
      });
    });
  }
}

export function requireFitting({ address, value }: AddressValue): void {
  const isBit = ['I', 'O', 'F'].includes(address.medium);
  if (address.medium === 'R' || (value >= 0 && (!isBit || value <= 1))) return;
  throw new Error(`${formatAddress(address)} cannot hold ${value}.`);
}

function runsOf(values: AddressValue[]): Run[] {
  const runs: Run[] = [];
  for (const { address, value } of values) {
    const { medium, number } = address;
    if (medium === 'I') throw new Error('An input cannot be written. Set it on the I/O panel.');
    requireFitting({ address, value });
    const last = runs.at(-1);
    if (last?.medium === medium && last.first + last.words.length === number)
      last.words.push(value);
    else runs.push({ medium, first: number, words: [value] });
  }
  return runs;
}
