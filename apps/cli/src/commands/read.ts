import { addressesIn, formatAddress, InputError, parseRanges } from '@pcd/model';
import { ReadPlan } from '@pcd/sbus';
import type { Outcome } from '../outcome';
import { numberOf, textOf } from '../values';
import { fromArguments, type LineOptions, withMaster } from '../with-master';

export async function read(
  target: string,
  typed: string[],
  options: LineOptions,
): Promise<Outcome> {
  const ranges = fromArguments(() => parseRanges(typed.join(' ')));
  const found = await withMaster(target, options, (master) =>
    new ReadPlan(ranges.flatMap(addressesIn)).read(master, (address) => {
      throw new InputError(`The controller refused to read ${formatAddress(address)} (NAK 1).`);
    }),
  );
  const words = new Map(found.map((entry) => [formatAddress(entry), entry.value]));
  // An address that is asked for twice has the later format.
  const formats = new Map(
    ranges.flatMap((range) => addressesIn(range).map((each) => [formatAddress(each), range])),
  );
  const rows = [...formats].map(([address, range]) => ({
    address,
    range,
    word: words.get(address) ?? NaN,
  }));
  return {
    ok: true,
    text: rows
      .map(({ address, range, word }) => `${address.padEnd(8)} ${textOf(word, range)}`)
      .join('\n'),
    json: Object.fromEntries(
      rows.map(({ address, range, word }) => [address, numberOf(word, range)]),
    ),
  };
}
