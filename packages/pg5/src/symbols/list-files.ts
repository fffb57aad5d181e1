import { type CodePage, decodeText, InputError, readText } from '@pcd/model';
import { encodeCodePage1252 } from '../code-page';
import { readMap } from '../map/read-map';
import { exportable } from './check-export';
import { checkFileSize } from './limits';
import { readSy5 } from './sy5/read-sy5';
import { writeSy5 } from './sy5/write-sy5';
import type { ListedSymbol, SymbolList } from './symbol-list';
import { parseDelimited, writeDelimited } from './table/delimited';
import { readTable } from './table/read-table';
import { rxpTable, spreadsheetTable } from './table/write-table';

interface Format {
  /** PG5 reads it, in code page 1252 and with one line to a symbol. */
  forPg5: boolean;
  hasNoPlaceFor?: ('unit' | 'scale' | 'content')[];
  read(bytes: Uint8Array, file: string, codePage?: CodePage): SymbolList | Promise<SymbolList>;
  write?(symbols: ListedSymbol[]): Uint8Array | Promise<Uint8Array>;
}

const FORMATS: Record<string, Format> = {
  '.csv': spreadsheetText(','),
  '.txt': spreadsheetText('\t'),
  '.tsv': spreadsheetText('\t'),
  // The workbook library is large, so it is loaded when it is needed.
  '.xlsx': {
    forPg5: false,
    read: async (bytes) => (await import('./table/workbook')).readWorkbook(bytes),
    write: async (symbols) =>
      (await import('./table/workbook')).writeWorkbook(spreadsheetTable(symbols)),
  },
  '.sy5': {
    forPg5: true,
    read: fromText(readSy5),
    write: (symbols) => pg5Bytes(writeSy5(symbols)),
  },
  '.rxp': {
    forPg5: true,
    hasNoPlaceFor: ['unit', 'scale', 'content'],
    read: fromText(readDelimited),
    write: (symbols) => pg5Bytes(writeDelimited(rxpTable(symbols), ';')),
  },
  '.map': { forPg5: true, read: fromText(readMap) },
};

export const READABLE_LIST_ENDINGS = Object.keys(FORMATS);
/** Those that can be written too. */
export const SYMBOL_LIST_ENDINGS = READABLE_LIST_ENDINGS.filter((ending) => FORMATS[ending]?.write);

/**
 * Reads the format that the file's ending names. A bad row becomes one of the list's problems;
 * a file that cannot be read at all throws an `InputError`. Text that is not Unicode is taken to be
 * in `codePage`, or else in 1252.
 */
export function readSymbolList(
  bytes: Uint8Array,
  file: string,
  codePage?: CodePage,
): Promise<SymbolList> {
  return inFormatOf(file, (format) => {
    checkFileSize(bytes.length, file);
    return format.read(bytes, file, codePage);
  });
}

/** Throws an `InputError` that names the first symbol which the format cannot hold. */
export function writeSymbolList(
  symbols: readonly ListedSymbol[],
  file: string,
): Promise<Uint8Array> {
  return inFormatOf(file, async (format) => {
    if (!format.write) throw new InputError('A map can only be read.');
    const bytes = await format.write(exportable(symbols, format.forPg5));
    checkFileSize(bytes.length, file);
    return bytes;
  });
}

/** Says what an export to this file would leave out, if anything. */
export function lossOnExport(symbols: readonly ListedSymbol[], file: string): string | undefined {
  const lost = formatOf(file)?.hasNoPlaceFor?.filter((field) => symbols.some((one) => one[field]));
  return lost?.length ? `This format has no place for: ${lost.join(', ')}.` : undefined;
}

function formatOf(file: string): Format | undefined {
  return Object.entries(FORMATS).find(([ending]) => file.toLowerCase().endsWith(ending))?.[1];
}

async function inFormatOf<T>(file: string, work: (format: Format) => T | Promise<T>): Promise<T> {
  try {
    const format = formatOf(file);
    if (format) return await work(format);
    throw new InputError(`A symbol list ends in one of ${READABLE_LIST_ENDINGS.join(', ')}.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { file, line: error.line });
  }
}

function fromText(read: (text: string) => SymbolList): Format['read'] {
  return (bytes, file, codePage) => {
    const { text, encoding } = readText(bytes, file, codePage);
    return { ...read(text), encoding };
  };
}

function readDelimited(text: string): SymbolList {
  return readTable(parseDelimited(text));
}

function spreadsheetText(separator: string): Format {
  return {
    forPg5: false,
    read: fromText(readDelimited),
    // Excel takes a file for UTF-8 only if it has a byte-order mark.
    write: (symbols) =>
      new TextEncoder().encode(`\ufeff${writeDelimited(spreadsheetTable(symbols), separator)}`),
  };
}

function pg5Bytes(text: string): Uint8Array {
  const bytes = encodeCodePage1252(text);
  if (decodeText(bytes, '') === text.replaceAll('\r\n', '\n')) return bytes;
  const [garbled] = /[^\s -~]+/.exec(text) ?? [];
  throw new InputError(`"${garbled}" looks like garbled UTF-8, and would be read back as such.`);
}
