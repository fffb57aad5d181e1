import { InputError } from '@pcd/model';

export const SYMBOL_LIST_LIMITS = {
  fileMegabytes: 32,
  unpackedMegabytes: 128,
  symbols: 100_000,
  rows: 500_000,
  columns: 256,
  /** What a spreadsheet's cell holds. */
  cellCharacters: 32_767,
  errors: 1000,
} as const;

export function checkFileSize(bytes: number, file: string): void {
  const { fileMegabytes } = SYMBOL_LIST_LIMITS;
  if (bytes <= fileMegabytes * 2 ** 20) return;
  throw new InputError(`A symbol list may have at most ${fileMegabytes} MB.`, { file });
}

export function checkCount(count: number, what: 'symbols' | 'rows' | 'columns'): void {
  const most = SYMBOL_LIST_LIMITS[what];
  if (count > most) throw new InputError(`A symbol list may have at most ${most} ${what}.`);
}
