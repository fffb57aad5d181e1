import { type CellObject, read, utils, type WorkBook, type WorkSheet, write } from '@e965/xlsx';
import { InputError } from '@pcd/model';
import { Uint8ArrayReader, ZipReader } from '@zip.js/zip.js';
import { checkCount, SYMBOL_LIST_LIMITS } from '../limits';
import { ListBuilder } from '../list-builder';
import type { SymbolList } from '../symbol-list';
import { filledRows, findHeader, type Row } from './columns';
import { readTable } from './read-table';

/** Reads the first sheet that has a header, and names the others. */
export async function readWorkbook(bytes: Uint8Array): Promise<SymbolList> {
  const sheets = Object.entries((await openWorkbook(bytes)).Sheets)
    .map(([name, sheet]) => ({ name, rows: rowsOf(sheet) }))
    .filter(({ rows }) => rows.length > 0);
  const chosen = sheets.find(({ rows }) => findHeader(rows)) ?? sheets[0];
  const list = new ListBuilder();
  for (const { name } of sheets.filter((sheet) => sheet !== chosen)) {
    list.warn(1, `The sheet "${name}" is left out: only "${chosen?.name}" is read.`);
  }
  return readTable(chosen?.rows ?? [], list);
}

/** Every cell has the type and the format of text, so none is a formula, even after an edit. */
export function writeWorkbook(table: string[][]): Uint8Array {
  const textCell = (text: string): CellObject => ({ t: 's', v: escapeCodes(text), z: '@' });
  const cells = table.map((row) => row.map(textCell));
  const book = utils.book_new(utils.aoa_to_sheet(cells, { dense: true }), 'Symbols');
  const options = { type: 'array', bookType: 'xlsx', bookSST: true, compression: true } as const;
  return new Uint8Array(write(book, options) as ArrayBuffer);
}

/** In a workbook `_x0041_` stands for "A", and the library does not escape it. */
function escapeCodes(text: string): string {
  return text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}

async function openWorkbook(bytes: Uint8Array): Promise<WorkBook> {
  try {
    await checkArchive(bytes);
    return read(bytes, { dense: true, cellDates: true, cellHTML: false, sheetStubs: true });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('This is not an xlsx workbook, or it is damaged or has a password.');
  }
}

/** The workbook library unpacks without a limit, and does not verify checksums. */
async function checkArchive(bytes: Uint8Array): Promise<void> {
  const { unpackedMegabytes } = SYMBOL_LIST_LIMITS;
  const zip = new ZipReader(new Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkCrc32: true,
  });
  let size = 0;
  for await (const entry of zip.getEntriesGenerator()) {
    size += entry.uncompressedSize;
    if (size > unpackedMegabytes * 2 ** 20) {
      throw new InputError(`A workbook may unpack to at most ${unpackedMegabytes} MB.`);
    }
    if (!entry.directory) await entry.getData(new WritableStream());
  }
}

function rowsOf(sheet: WorkSheet): Row[] {
  const data: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  const rows = data.flatMap((cells, index) => {
    const width = cells.findLastIndex((cell) => textOf(cell) !== '') + 1;
    if (width === 0) return [];
    checkCount(index + 1, 'rows');
    checkCount(width, 'columns');
    return { line: index + 1, cells: Array.from(cells.slice(0, width), textOf) };
  });
  return filledRows(rows);
}

/** A date, an error or a formula without a result must not pass for an address, or for none. */
function textOf(cell: CellObject | undefined): string {
  if (!cell) return '';
  if (cell.t === 'z' || cell.v === undefined) return cell.f ? `#FORMULA! ${cell.f}` : '';
  if (cell.v instanceof Date) return cell.v.toISOString();
  return cell.t === 'e' ? (cell.w ?? '#ERROR!') : String(cell.v);
}
