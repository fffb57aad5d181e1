import {
  BLANK_SYMBOL,
  InputError,
  parseQuickEntry,
  type SymbolFields,
  type SymbolRow,
  symbolRowSchema,
} from '@pcd/model';
import { hasHeader, readCopiedCells, writeCopiedCells } from '@pcd/pg5/clipboard';
import { matchSymbols } from '@pcd/pg5/merge';
import { z } from 'zod';
import { explain } from '../../api/api';
import { importFile, showMerge } from '../dialogs/lists';
import { rowsOfNameEntry, withCell } from '../rows/cell-input';
import { type ColumnId, COLUMNS } from '../rows/columns';
import type { RowChange } from '../rows/history';
import { parseRange } from '../rows/series';
import { type IncomingList, merge } from './merging';
import { deleteRows, setCells } from './row-edits';
import {
  activeLine,
  blankRows,
  fileForNewRows,
  gapBefore,
  programFiles,
  rowToEdit,
  selectedColumns,
  selectedEntries,
} from './selected';
import { rowsOf, spanOf } from './selection';
import type { Sheet } from './sheet';

/** Whole rows go along in this type, with what the cells do not show. */
const ROWS_TYPE = 'application/x-pcd-symbol-rows';
const rowsSchema = z.array(symbolRowSchema.partial({ id: true, fileId: true }));

const BLANK_ROW: SymbolRow = { ...BLANK_SYMBOL, id: '', fileId: '' };
// prettier-ignore
const FIELDS: (keyof SymbolFields)[] = [
  'type', 'value', 'firstTimeValue', 'content', 'scope', 'comment', 'tags', 'unit', 'scale',
];

/** A menu can read only the clipboard's text, so the rows that go with it are kept here too. */
let lastCopied = { text: '', rows: '' };

/** Cutting names takes their whole rows, which keep their ids when they are pasted. */
export function copy(sheet: Sheet, clipboard: DataTransfer, isCut: boolean): void {
  const { state } = sheet;
  const entries = selectedEntries(state);
  const columns = selectedColumns(state);
  const isRows = state.selection.isRows || (isCut && columns.includes('name'));
  const cells = entries.map((entry) => columns.map((column) => COLUMNS[column].text(entry)));
  const rows = entries.map(({ fields, row }) => ({ ...fields, id: isCut ? row?.id : undefined }));
  lastCopied = { text: writeCopiedCells(cells), rows: isRows ? JSON.stringify(rows) : '' };
  clipboard.setData('text/plain', lastCopied.text);
  clipboard.setData(ROWS_TYPE, lastCopied.rows);
  if (isCut && isRows) deleteRows(sheet);
  else if (isCut) setCells(sheet, '');
}

export async function pasteFromMenu(sheet: Sheet): Promise<void> {
  const text = await Promise.resolve()
    .then(() => navigator.clipboard.readText())
    .catch(() => Promise.reject(new Error('This browser pastes only with Ctrl+V.')));
  const isOurs = text.replaceAll('\r', '') === lastCopied.text.replaceAll('\r', '');
  await pasteText(sheet, text, isOurs ? lastCopied.rows : '');
}

export function paste(sheet: Sheet, clipboard: DataTransfer): Promise<void> {
  return pasteText(sheet, clipboard.getData('text/plain'), clipboard.getData(ROWS_TYPE));
}

async function pasteText(sheet: Sheet, text: string, rows: string): Promise<void> {
  if (rows) return pasteRows(sheet, rowsSchema.parse(JSON.parse(rows)));
  const cells = readCopiedCells(text);
  if (hasHeader(cells)) return importFile(sheet, new File([text], 'Pasted cells.txt'));

  const { columns, selection } = sheet.state;
  const target = columns.slice(spanOf(selection, columns.length)[0]);
  const definitions = target[0] === 'name' && definitionsIn(text, cells);
  if (definitions) return pasteSymbols(sheet, definitions);
  const isOneCell = cells.length === 1 && cells[0]?.length === 1;
  if (isOneCell && rowsOf(selection).length > 1) return setCells(sheet, cells[0]?.[0] ?? '');
  pasteCells(sheet, cells, target);
}

function pasteRows(sheet: Sheet, rows: IncomingList['symbols']): void {
  const { state } = sheet;
  // Where several files are listed, a row stays in its own.
  const fileIds = new Set(
    state.view.source === 'file' ? [] : programFiles(state).map(({ id }) => id),
  );
  const symbols = rows.map(({ fileId = '', ...row }) =>
    fileIds.has(fileId) ? { ...row, fileId } : row,
  );
  pasteSymbols(sheet, { symbols, lacks: [] });
}

/** Lines of quick entries, or `EQU` lines out of a program. */
function definitionsIn(text: string, cells: string[][]): IncomingList | undefined {
  const lines = text.split(/\r?\n/).filter((line) => !/^\s*(;|$)/.test(line));
  const isTable =
    cells.some(({ length }) => length > 1) && !/^\s*\S+\s+P?EQU\s/i.test(lines[0] ?? '');
  if (isTable || !lines.some((line) => parseQuickEntry(line) ?? parseRange(line))) return undefined;
  return {
    symbols: lines
      .flatMap((line, index) => inPastedRow(index, () => rowsOfNameEntry(BLANK_ROW, line)))
      .map(({ id, fileId, ...fields }) => fields),
    lacks: FIELDS.filter((field) => field !== 'value'),
  };
}

function pasteCells(sheet: Sheet, cells: string[][], columns: ColumnId[]): void {
  const { state } = sheet;
  const files = programFiles(state);
  const stray = cells.findIndex((row) => row.slice(columns.length).some(Boolean));
  if (stray >= 0)
    throw new InputError(`Pasted row ${stray + 1} has more cells than there are columns.`);
  function filled<Row extends SymbolRow>(row: Row, index: number): Row {
    const texts = cells[index] ?? [];
    return inPastedRow(index, () =>
      columns.reduce((each, column, at) => {
        const text = texts[at];
        return text === undefined ? each : withCell(each, column, text, files);
      }, row),
    );
  }
  const [top] = rowsOf(state.selection);
  const targets = state.lines
    .slice(top)
    .flatMap((line) => (line.kind === 'symbol' ? [line.entry] : []));

  // Laid over other symbols, whole definitions would rename them, and so give their uses other
  // addresses. They are matched by name instead.
  const isDefinitions = columns[0] === 'name' && cells.some(({ length }) => length > 1);
  if (isDefinitions && !cells.every(([name], index) => targets[index]?.row?.name === name)) {
    const pasted: string[] = columns.slice(0, cells[0]?.length);
    const symbols = cells
      .flatMap((row, index) => (row.some(Boolean) ? [filled(BLANK_ROW, index)] : []))
      .map(({ id, fileId, ...fields }) => (fileId ? { ...fields, fileId } : fields));
    return pasteSymbols(sheet, {
      symbols,
      lacks: FIELDS.filter((field) => !pasted.includes(field)),
    });
  }

  const blanks = blankRows(sheet, undefined, Math.max(0, cells.length - targets.length));
  const rows = cells.flatMap((row, index): RowChange[] => {
    const target = targets[index];
    if (target) return [{ before: rowToEdit(target), after: filled(rowToEdit(target), index) }];
    const blank = blanks[index - targets.length];
    return blank && row.some(Boolean) ? [{ after: filled(blank, index) }] : [];
  });
  sheet.edit({ rows });
}

/** Asks only if a name is taken. */
function pasteSymbols(sheet: Sheet, list: IncomingList): void {
  const { state } = sheet;
  const place = { fileId: fileForNewRows(state).id, gap: gapBefore(activeLine(state)) };
  const matches = matchSymbols(list, place.fileId, state.entries);
  if (matches.every(({ kind }) => kind === 'new')) merge(sheet, matches, () => 'keep', place);
  else showMerge(sheet, { title: 'Paste symbols', list, gap: place.gap });
}

function inPastedRow<T>(index: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new InputError(`Nothing was pasted. Row ${index + 1}: ${explain(error)}`);
  }
}
