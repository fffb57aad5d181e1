import { dataRows, formatDataFile, numberOf, rangeOf, valueText } from '@pcd/compiler/data';
import { readValues } from '@pcd/gateway-agent/transfer';
import { addressesIn, formatAddress, parseRanges } from '@pcd/model';
import { replaceFile } from '@pcd/model/disk';
import type { Outcome } from '../outcome';
import { valueCount } from '../value-count';
import { fromArguments, type LineOptions, withMaster } from '../with-master';

export async function read(
  target: string,
  typed: string[],
  options: LineOptions & { out?: string },
): Promise<Outcome> {
  const ranges = fromArguments(() => parseRanges(typed.join(' ')));
  const found = await withMaster(target, options, (master) =>
    readValues(master, ranges.flatMap(addressesIn)),
  );
  const words = new Map(found.map(({ address, value }) => [formatAddress(address), value]));
  const rows = dataRows(ranges, (address) => words.get(formatAddress(address)) ?? NaN);
  const json = Object.fromEntries(
    rows.map((row) => [formatAddress(row.address), numberOf(row.word, rangeOf(row))]),
  );
  if (options.out) {
    replaceFile(options.out, formatDataFile(rows, `From ${target}, ${new Date().toISOString()}`));
    return { ok: true, text: `Saved ${valueCount(rows)} in ${options.out}.`, json };
  }
  const lines = rows.map((row) => `${formatAddress(row.address).padEnd(8)} ${valueText(row)}`);
  return { ok: true, text: lines.join('\n'), json };
}
