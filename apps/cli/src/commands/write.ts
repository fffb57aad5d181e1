import { wordOf } from '@pcd/compiler/data';
import { writeValues } from '@pcd/gateway-agent/transfer';
import type { AddressValue } from '@pcd/link';
import { addressesIn, InputError, parseRanges } from '@pcd/model';
import type { Outcome } from '../outcome';
import { valueCount } from '../value-count';
import { fromArguments, type LineOptions, withMaster } from '../with-master';

/** All is checked before anything is sent, and is then written in the order given. */
export async function write(
  target: string,
  typed: string[],
  options: LineOptions,
): Promise<Outcome> {
  const values = fromArguments(() => parseAssignments(typed.join(' ')));
  await withMaster(target, options, (master) => writeValues(master, values, { once: false }));
  return {
    ok: true,
    text: `Wrote ${valueCount(values)}.`,
    json: { ok: true, written: values.length },
  };
}

function parseAssignments(text: string): AddressValue[] {
  const values: AddressValue[] = [];
  for (let rest = text.trim(); rest || values.length === 0;) {
    const [whole, left = '', right = ''] = /^([^=]+)=\s*([^\s=]+)(?:\s+|$)/.exec(rest) ?? [];
    const [range, second] = whole ? parseRanges(left) : [];
    if (!whole || !range || second) {
      throw new InputError(
        `Give each value as in R12=5, and not as "${(whole ?? rest).trim().slice(0, 40)}".`,
      );
    }
    if (range.medium === 'I') throw new InputError('S-Bus cannot write an input.');
    const value = wordOf(right, range);
    values.push(...addressesIn(range).map((address) => ({ address, value })));
    rest = rest.slice(whole.length);
  }
  return values;
}
