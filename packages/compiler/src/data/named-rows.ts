import {
  addressOfTarget,
  type DataRange,
  formatAddress,
  InputError,
  parseRanges,
  splitElement,
  type ValueIndex,
  type WatchableValue,
} from '@pcd/model';
import { type DataRow, dataRows } from './data-file';

/** A group is what a plant remembers. Its inputs, outputs and timers are taken only by their names. */
const OF_A_GROUP = ['F', 'R', 'C'];
const PART_OF_A_RANGE = /^([IOFRTC]?[\d.–-]*(?:[IOFRTC]\d+)?[DHF]?)$/i;

export const NEEDS_NAMES =
  'Names need a known program. Go online, and identify it if you are asked to.';

/** The rows for ranges, names, groups such as `Tank.*`, and `*` for all. Their words are 0. */
export function rowsToRead(typed: string, names: ValueIndex | undefined): DataRow[] {
  const words = typed.split(/[\s,;]+/).filter(Boolean);
  const wanted = words.filter((word) => !PART_OF_A_RANGE.test(word) && /^[\p{L}_*]/u.test(word));
  if (wanted.length === 0) return dataRows(parseRanges(typed), () => 0);
  if (!names)
    throw new InputError(`"${wanted[0]?.slice(0, 40)}" is no range such as R0-99. ${NEEDS_NAMES}`);
  const taken = new Set(wanted);
  const rest = words.filter((word) => !taken.has(word)).join(' ');
  const rows = [
    ...(rest ? dataRows(parseRanges(rest), () => 0) : []),
    ...[...taken].flatMap((word) => valuesFor(word, names)).map((value) => rowOf(value, names)),
  ];
  return [...new Map(rows.map((row) => [formatAddress(row.address), row])).values()];
}

function valuesFor(word: string, names: ValueIndex): WatchableValue[] {
  const key = word
    .toLowerCase()
    .replace(/\[0\]$/, '')
    .replace(/\[(\d+)\]$/, '+$1');
  const found = names.values.filter(({ name, address }) => {
    const own = name?.toLowerCase();
    if (!own) return false;
    if (key.endsWith('*'))
      return own.startsWith(key.slice(0, -1)) && OF_A_GROUP.includes(address.medium);
    return own === key || (!word.endsWith(']') && splitElement(own)[0] === key);
  });
  if (found.length > 0) return found;
  throw new InputError(
    `"${word.slice(0, 100)}" is neither a range nor a name in the running program.`,
  );
}

function rowOf(value: WatchableValue, names: ValueIndex): DataRow {
  const format: DataRange['format'] =
    value.format === 'FLOAT' ? 'float' : value.format ? 'hex' : 'decimal';
  // A name that several files have would not be found again.
  const name = names.targetOf(value);
  return { address: value.address, format, word: 0, ...(!addressOfTarget(name) && { name }) };
}

/** Gives each named row the address that its name has now. `lost` are the names that have none. */
export function withPresentAddresses(
  rows: DataRow[],
  names: ValueIndex | undefined,
): { rows: DataRow[]; lost: string[] } {
  const placed = new Map<string, DataRow>();
  const lost: string[] = [];
  for (const row of rows) {
    if (row.name && !names) throw new InputError(NEEDS_NAMES);
    const address = row.name ? names?.find(row.name)?.address : row.address;
    if (address?.medium !== row.address.medium) {
      lost.push(row.name ?? '');
      continue;
    }
    const place = formatAddress(address);
    const other = placed.get(place);
    if (other && other.word !== row.word) {
      throw new InputError(
        `${other.name ?? place} and ${row.name ?? place} are now both ${place}, with different values.`,
      );
    }
    placed.set(place, { ...row, address });
  }
  return { rows: [...placed.values()], lost };
}
