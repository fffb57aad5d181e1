import { readFileSync } from 'node:fs';
import { type DataRow, numberOf, rangeOf, readDataFile, valueText } from '@pcd/compiler/data';
import { readValues, writeValues } from '@pcd/gateway-agent/transfer';
import { addressesIn, formatAddress, parseRanges } from '@pcd/model';
import { onFile } from '@pcd/model/disk';
import { type Master, survey } from '@pcd/sbus';
import type { Outcome } from '../outcome';
import { valueCount } from '../value-count';
import { fromArguments, type LineOptions, withMaster } from '../with-master';

const SAVED_BY_NAME =
  'These values were saved by name, but go to the addresses that they had then. After a new build, restore them in the app.';

interface Difference {
  saved: DataRow;
  found: DataRow;
}

export async function compare(
  target: string,
  file: string,
  options: LineOptions,
): Promise<Outcome> {
  const rows = loadRows(file);
  const differences = await withMaster(target, options, (master) => differencesIn(master, rows));
  const ok = differences.length === 0;
  const lines = differences.map(
    ({ saved, found }) =>
      `${formatAddress(saved.address).padEnd(8)} ${valueText(saved)} in the file, ${valueText(found)} in the controller`,
  );
  const number = (row: DataRow): number => numberOf(row.word, rangeOf(row));
  return {
    ok,
    text: [...lines, `${differences.length} of ${valueCount(rows)} differ.`].join('\n'),
    json: {
      ok,
      differences: differences.map(({ saved, found }) => ({
        address: formatAddress(saved.address),
        file: number(saved),
        controller: number(found),
      })),
    },
  };
}

/**
 * It reads first, so an address that the controller lacks is found before anything is written.
 * The register with the build id is left out, or the controller would pass for another build.
 */
export async function restore(
  target: string,
  file: string,
  { except, ...options }: LineOptions & { except?: string },
): Promise<Outcome> {
  const excepted = except === undefined ? [] : fromArguments(() => parseRanges(except));
  const spared = new Set(excepted.flatMap(addressesIn).map(formatAddress));
  const inFile = loadRows(file);
  if (inFile.some(({ name }) => name)) process.stderr.write(`${SAVED_BY_NAME}\n`);
  const values = await withMaster(target, options, async (master) => {
    const buildIdRegister = (await survey(master)).program?.['BuildIdRegister'];
    if (buildIdRegister) spared.add(buildIdRegister);
    const rows = inFile.filter(
      ({ address }) => address.medium !== 'I' && !spared.has(formatAddress(address)),
    );
    const values = (await differencesIn(master, rows)).map(({ saved }) => ({
      address: saved.address,
      value: saved.word,
    }));
    await writeValues(master, values, { once: false });
    return values;
  });
  return {
    ok: true,
    text: `Wrote the ${valueCount(values)} that differed.`,
    json: { ok: true, written: values.length },
  };
}

function loadRows(file: string): DataRow[] {
  return readDataFile(
    onFile(file, () => readFileSync(file)),
    file,
  );
}

async function differencesIn(master: Master, rows: DataRow[]): Promise<Difference[]> {
  const values = await readValues(
    master,
    rows.map(({ address }) => address),
  );
  return rows
    .map((saved, index) => ({ saved, found: { ...saved, word: values[index]?.value ?? NaN } }))
    .filter(({ saved, found }) => saved.word !== found.word);
}
