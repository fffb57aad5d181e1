import { TYPE_WORDS } from '@pcd/compiler/syntax';

/** A row of a sheet or a text file. Its cells are trimmed, and the last is filled. */
export interface Row {
  line: number;
  cells: string[];
}

/** The headings of each column, in lower case and without spaces or punctuation. */
const HEADINGS = {
  name: ['name', 'symbol', 'symbolname', 'groupsymbol', 'nom', 'symbole'],
  type: ['type', 'media', 'medium', 'typ'],
  value: ['address', 'addressvalue', 'addressorvalue', 'value', 'adresse', 'adressewert'],
  size: ['size', 'arraysize', 'grösse', 'größe', 'taille'],
  firstTimeValue: ['firsttimevalue', 'initialvalue'],
  comment: ['comment', 'description', 'kommentar', 'commentaire'],
  scope: ['scope'],
  tags: ['tags'],
  unit: ['unit', 'einheit', 'unité'],
  scale: ['scale', 'skalierung', 'échelle'],
  content: ['content'],
};
export type Column = keyof typeof HEADINGS;

const COLUMNS = new Map(
  Object.entries(HEADINGS).flatMap(([column, headings]) =>
    headings.map((heading) => [heading, column as Column]),
  ),
);

export const COLUMNS_WITHOUT_HEADER: Column[] = ['name', 'type', 'value', 'comment'];

/** How far down the header may stand, not counting empty rows. */
export const HEADER_SEARCH_ROWS = 50;

export function columnOf(heading: string): Column | undefined {
  return COLUMNS.get(heading.normalize().toLowerCase().replace(/\P{L}/gu, ''));
}

export function findHeader(rows: Row[]): Row | undefined {
  return rows.slice(0, HEADER_SEARCH_ROWS).find(({ cells }) => {
    const columns = cells.map(columnOf);
    return columns.includes('name') && (columns.includes('type') || columns.includes('value'));
  });
}

export function startsWithSymbol([first]: Row[]): boolean {
  return TYPE_WORDS.has(first?.cells[1]?.split(' ')[0]?.toUpperCase() ?? '');
}

export function filledRows(rows: Row[]): Row[] {
  return rows
    .map(({ line, cells }) => {
      const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
      return { line, cells: cells.slice(0, width).map((cell) => cell.trim()) };
    })
    .filter(({ cells }) => cells.length > 0);
}
