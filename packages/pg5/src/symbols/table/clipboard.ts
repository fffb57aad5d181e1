import { InputError, withLfLineEnds } from '@pcd/model';
import Papa from 'papaparse';
import { checkCount, checkFileSize } from '../limits';
import { filledRows, findHeader } from './columns';
import { writeDelimited } from './delimited';
import { unguardFormula } from './formula-guard';

/** Cells as spreadsheets copy them. Empty rows and cells count, as they keep the others in place. */
export function readCopiedCells(text: string): string[][] {
  checkFileSize(text.length, 'The clipboard');
  const lines = withLfLineEnds(text).replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: '\t', newline: '\n' });
  // Spreadsheets leave a quotation mark as it is, unless its cell has a line break or a tab.
  const rows = errors.length > 0 ? lines.split('\n').map((line) => line.split('\t')) : data;
  checkCount(rows.length, 'symbols');
  if (rows.length === 0) throw new InputError('The clipboard holds no text.');
  return rows.map((cells) => cells.map((cell) => unguardFormula(cell.trim())));
}

export function writeCopiedCells(cells: string[][]): string {
  return writeDelimited(cells, '\t').slice(0, -'\r\n'.length);
}

/** Cells with a header are a symbol list, whose columns may stand in any order. */
export function hasHeader(cells: string[][]): boolean {
  return findHeader(filledRows(cells.map((row, line) => ({ line, cells: row })))) !== undefined;
}
