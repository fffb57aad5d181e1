import {
  type Address,
  addressesIn,
  type DataRange,
  decodeText,
  formatAddress,
  InputError,
  parseRanges,
} from '@pcd/model';
import { textOf, wordOf } from './values';

const FORMAT = 1;
const MARK = /^\W*PCD Studio data, format (\d+)/i;
export const MAX_DATA_FILE_BYTES = 16 * 1024 * 1024;
const LONGEST_LINE = 1000;
const LETTERS: Record<DataRange['format'], string> = { decimal: '', hex: 'H', float: 'F' };

/** An address, a separator, a value, and perhaps a comment. A spreadsheet may have added quotes. */
const ROW = /^"?([a-z] ?\d[\da-z .–-]*?)"?\s*([=;,\t])\s*(?:"([^"]*)"|([^;\t]*))(.*)$/i;
const NAME = /[;,\t][\s"]*symbol=([^\s";,]+)/i;
const LIKE_A_ROW = /^"?[a-z]{1,2}\s*\d|=\s*[+-]?\d/i;

/** One saved value. */
export interface DataRow {
  address: Address;
  format: DataRange['format'];
  word: number;
  /** If it was read by a name. It is then restored to where that name is by then. */
  name?: string;
}

export function rangeOf({ address: { medium, number }, format }: DataRow): DataRange {
  return { medium, first: number, last: number, format };
}

export function valueText(row: DataRow): string {
  return textOf(row.word, rangeOf(row));
}

/** A row for each address of the ranges. One that is named twice has the later format. */
export function dataRows(ranges: DataRange[], wordAt: (address: Address) => number): DataRow[] {
  const rows = ranges.flatMap((range) =>
    addressesIn(range).map((address) => ({ address, format: range.format, word: wordAt(address) })),
  );
  return [...new Map(rows.map((row) => [formatAddress(row.address), row])).values()];
}

export function formatDataFile(rows: DataRow[], origin: string): string {
  const lines = rows.map(
    (row) =>
      `${formatAddress(row.address)}${LETTERS[row.format]} = ${valueText(row)}${row.name ? ` ; symbol=${row.name}` : ''}`,
  );
  const heading = [`; PCD Studio data, format ${FORMAT}`, `; ${origin.replace(/\p{Cc}/gu, ' ')}`];
  return [...heading, ...lines, ''].join('\n');
}

/** Throws an `InputError` with the line, for anything that could be meant in two ways. */
export function readDataFile(bytes: Uint8Array, file: string): DataRow[] {
  if (bytes.length > MAX_DATA_FILE_BYTES) {
    throw new InputError(`A data file may have at most ${MAX_DATA_FILE_BYTES / 2 ** 20} MB.`, {
      file,
    });
  }
  const rows = new Map<string, DataRow>();
  for (const [index, line] of decodeText(bytes, file).split('\n').entries()) {
    try {
      for (const row of rowsIn(line.trim(), rows.size === 0)) {
        const name = formatAddress(row.address);
        if (rows.has(name)) throw new InputError(`${name} has been given a value before.`);
        rows.set(name, row);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message, { file, line: index + 1 });
    }
  }
  if (rows.size === 0)
    throw new InputError('No line starts with an address and its value, as in R 12 = 5.', { file });
  return [...rows.values()];
}

function rowsIn(line: string, mayBeTitle: boolean): DataRow[] {
  if (line.length > LONGEST_LINE) {
    throw new InputError(`A line may have at most ${LONGEST_LINE} characters.`);
  }
  if (Number(MARK.exec(line)?.[1]) > FORMAT) throw new InputError('It is from a newer release.');
  if (/^"?[;#]|^[\s,";]*$/.test(line) || (mayBeTitle && !LIKE_A_ROW.test(line))) return [];

  const [, left, separator, quoted, bare = '', rest = ''] = ROW.exec(line) ?? [];
  const [range, second] = left ? parseRanges(left) : [];
  if (!range || second || /^\s*[^\s;,\t]/.test(rest.replace(/^\t.*/, ''))) {
    throw new InputError('Give an address and its value, as in R 12 = 5.');
  }
  // Where commas part the columns, one within a value is either a decimal comma or a new column.
  const typed = quoted ?? (separator === ',' ? bare.replace(/,(?!\d).*/, '') : bare);
  if (/^\s*[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(typed)) {
    throw new InputError(`The comma in "${typed.trim()}" could mark decimals or thousands.`);
  }
  const hasDecimalComma = range.format === 'float' && (separator !== ',' || quoted !== undefined);
  const word = wordOf(hasDecimalComma ? typed.replace(',', '.') : typed, range);
  const name = NAME.exec(rest)?.[1];
  if (name && range.last > range.first) throw new InputError('A range cannot have a symbol.');
  return addressesIn(range).map((address) => ({
    address,
    format: range.format,
    word,
    ...(name && { name }),
  }));
}
