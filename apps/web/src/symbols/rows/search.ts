import { COLUMN_IDS, type ColumnId, COLUMNS } from './columns';
import type { Entry } from './entries';

/**
 * Tests whole texts in any letter case: `*` stands for any characters, and `?` for one. Each piece
 * is looked for once, as a single expression with many stars could take for ever.
 */
export function wildcard(pattern: string): (text: string) => boolean {
  const pieces = pattern.split('*').map((piece, index, { length }) => {
    const source = piece.replace(/[\\^$.+()[\]{}|]/g, '\\$&').replaceAll('?', '.');
    return new RegExp(
      `${index === 0 ? '^' : ''}${source}${index === length - 1 ? '$' : ''}`,
      'gis',
    );
  });
  const needed = pieces.filter(({ source }) => !['^', '$', '(?:)'].includes(source));
  return (text) => {
    let at = 0;
    for (const piece of needed) {
      piece.lastIndex = at;
      if (!piece.test(text)) return false;
      at = piece.lastIndex;
    }
    return true;
  };
}

/** A search matches any part of a cell. */
export function searchFor(text: string, columns: readonly ColumnId[]): (entry: Entry) => boolean {
  const matches = wildcard(`*${text.trim()}*`);
  const readers = columns.map((column) => COLUMNS[column].text);
  return (entry) => readers.some((read) => matches(read(entry)));
}

/** Each rule must match its whole cell, or one tag. Commas part a rule's alternatives. */
export function filterBy(rules: Record<string, string>): (entry: Entry) => boolean {
  const tests = COLUMN_IDS.filter((column) => rules[column]).map((column) => {
    const alternatives = (rules[column] ?? '').split(',').map((each) => wildcard(each.trim()));
    const matches = (text: string): boolean => alternatives.some((test) => test(text));
    return (entry: Entry) =>
      column === 'tags'
        ? (entry.fields.tags ?? []).some(matches)
        : matches(COLUMNS[column].text(entry));
  });
  return (entry) => tests.every((test) => test(entry));
}

export interface Sorting {
  column: ColumnId;
  isDescending: boolean;
}

/** The place of each entry by its key. Numbers count by their value, and empty cells come last. */
export function ranksOf(entries: Entry[], { column, isDescending }: Sorting): Map<string, number> {
  const cells = entries.map((entry) => {
    const text = COLUMNS[column].text(entry);
    return { key: entry.key, number: Number(text), text: sortable(text) };
  });
  cells.sort((one, other) => {
    if (!one.text || !other.text) return Number(!one.text) - Number(!other.text);
    const order =
      one.number - other.number || Number(one.text > other.text) - Number(one.text < other.text);
    return isDescending ? -order : order;
  });
  return new Map(cells.map(({ key }, rank) => [key, rank]));
}

/** Without case and accents, and with numbers of one length. A collator is several times slower. */
function sortable(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\d+|[\u0300-\u036f]/g, (piece) => (piece < ':' ? piece.padStart(12, '0') : ''));
}
