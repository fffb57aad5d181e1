import { z } from 'zod';
import { addressSchema, formatAddress, parseAddress } from '../address';
import { InputError } from '../input-error';
import { formatField, parseJsonFile, withLists } from '../json-file';
import {
  addressOfTarget,
  MAX_WATCH_ROWS,
  symbolTarget,
  type WatchRow,
  watchRowSchema,
} from './watch-window';

const WATCH_FORMAT = 1;
/** Two people may each fill a window at the same moment, and it must still open. */
const MAX_STORED_ROWS = 10 * MAX_WATCH_ROWS;

const writtenAddress = z
  .string()
  .refine((text) => parseAddress(text), { error: 'Write an address such as "R 12"', abort: true })
  .transform(parseAddress)
  .pipe(addressSchema)
  .transform(formatAddress);

const writtenRow = z
  .strictObject({
    ...watchRowSchema.omit({ target: true }).partial().shape,
    symbol: watchRowSchema.shape.target.transform(symbolTarget).pipe(z.string().min(1)).optional(),
    address: writtenAddress.optional(),
  })
  .refine(({ symbol, address }) => !symbol !== !address, 'Give either "symbol" or "address"');

const fileSchema = z.strictObject({
  format: formatField(WATCH_FORMAT),
  rows: z.array(writtenRow).max(MAX_STORED_ROWS),
});

export function parseWatchWindow(text: string, file: string): WatchRow[] {
  const ids = new Set<string>();
  const { rows } = parseJsonFile(fileSchema, text, file, 'watch window');
  return rows.map(({ id, symbol, address, ...rest }, index) => {
    id ??= `row-${index + 1}`;
    if (ids.has(id)) throw new InputError(`The id "${id}" is used twice.`, { file });
    ids.add(id);
    return { id, target: symbol ?? address ?? '', ...rest };
  });
}

export function formatWatchWindow(rows: readonly WatchRow[]): string {
  const lines = rows.map(({ id, target, deviceId, format, trend, comment }) => {
    const named = addressOfTarget(target) ? { address: target } : { symbol: target };
    return JSON.stringify({ id, ...named, deviceId, format, trend, comment });
  });
  return `${withLists({ format: WATCH_FORMAT }, { rows: lines }, '')}\n`;
}
