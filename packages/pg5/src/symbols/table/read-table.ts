import { InputError } from '@pcd/model';
import { ListBuilder } from '../list-builder';
import type { SymbolList } from '../symbol-list';
import {
  type Column,
  columnOf,
  COLUMNS_WITHOUT_HEADER,
  findHeader,
  type Row,
  startsWithSymbol,
} from './columns';
import { symbolOfCells } from './symbol-of-cells';

/** By position. A column with a heading that means nothing to us is `ignored`. */
type Layout = (Column | 'ignored' | undefined)[];

// prettier-ignore
const MAY_BE_LACKING = [
  'type', 'value', 'firstTimeValue', 'comment', 'scope', 'tags', 'unit', 'scale', 'content',
] as const;

export function readTable(rows: Row[], list = new ListBuilder()): SymbolList {
  const header = findHeader(rows);
  const layout = header ? layoutOfHeader(header, list) : assumedLayout(rows, list);
  for (const row of rows) {
    if (!header || row.line > header.line) readRow(row, layout, list);
    else if (row !== header && row.cells.filter(Boolean).length > 1) {
      list.warn(row.line, 'This row stands above the header, and is left out.');
    }
  }
  return list.finish(MAY_BE_LACKING.filter((field) => !layout.includes(field)));
}

function layoutOfHeader({ line, cells }: Row, list: ListBuilder): Layout {
  const layout: Layout = cells.map((cell) => (cell ? (columnOf(cell) ?? 'ignored') : undefined));
  for (const [position, column] of layout.entries()) {
    const heading = cells[position];
    if (column === 'ignored') {
      // If it held the addresses, all symbols would turn dynamic.
      if (!layout.includes('value')) {
        const reason = `No column is headed Address, and "${heading}" is unknown. Rename or remove it.`;
        throw new InputError(reason, { line });
      }
      list.warn(line, `The column "${heading}" is unknown, and is left out.`);
    } else if (column && layout.indexOf(column) < position) {
      const other = cells[layout.indexOf(column)];
      throw new InputError(`The columns "${other}" and "${heading}" mean the same.`, { line });
    }
  }
  return layout;
}

function assumedLayout(rows: Row[], list: ListBuilder): Layout {
  const line = rows[0]?.line;
  if (line === undefined) throw new InputError('This file is empty.');
  if (!startsWithSymbol(rows)) {
    throw new InputError('No header was found, such as: Name, Type, Address, Comment.', { line });
  }
  list.warn(line, 'There is no header: the columns are taken as name, type, address and comment.');
  return COLUMNS_WITHOUT_HEADER;
}

function readRow({ line, cells }: Row, layout: Layout, list: ListBuilder): void {
  const cell = (column: Column): string => cells[layout.indexOf(column)] ?? '';
  if (cell('scope').toLowerCase() === 'external') {
    return list.warn(line, `${cell('name')} is defined in another file, and is left out.`);
  }
  list.add(line, cell('name'), () => {
    const stray = cells.find((text, position) => text && !layout[position]);
    if (stray !== undefined) {
      throw new InputError(
        `"${stray}" stands under no heading. A cell that holds the separator needs quotation marks.`,
      );
    }
    const symbol = symbolOfCells(cell);
    if (!symbol.type && /^\d/.test(symbol.value)) {
      list.warn(line, `${symbol.name}: The type is empty, so this is taken as a constant.`);
    }
    return symbol;
  });
}
