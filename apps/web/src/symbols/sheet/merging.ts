import type { SymbolFields } from '@pcd/model';
import type { Match } from '@pcd/pg5/merge';
import type { Entry } from '../rows/entries';
import type { RowChange } from '../rows/history';
import { blankRows, type Gap, rowToEdit } from './selected';
import type { Sheet } from './sheet';

/** A row that was cut keeps its id, by which diagrams refer to it, and may keep its file. */
export type Incoming = SymbolFields & { id?: string; fileId?: string; line?: number };

export interface IncomingList {
  symbols: Incoming[];
  lacks: (keyof SymbolFields)[];
}

export type SymbolMatch = Match<Entry, Incoming>;

/** What becomes of a symbol whose name is taken. */
export type Resolution = 'keep' | 'replace' | 'both';

export function canReplace(match: SymbolMatch): boolean {
  return match.kind === 'clash' && match.existing.row !== undefined && !match.existing.isLocked;
}

/** Adds and replaces in one step, and shows the first row that it made. */
export function merge(
  sheet: Sheet,
  matches: SymbolMatch[],
  resolve: (match: SymbolMatch) => Resolution,
  place: { fileId: string; gap: Gap },
): void {
  const taken = new Set(sheet.history.rows.map(({ id }) => id));
  const blanks = blankRows(sheet, place.gap, matches.length, place.fileId);
  const rows = matches.flatMap((match, index): RowChange[] => {
    const blank = blanks[index];
    const resolution = match.kind === 'new' ? 'both' : resolve(match);
    if (match.kind === 'clash' && resolution === 'replace') {
      const before = rowToEdit(match.existing);
      return [{ before, after: { ...before, ...match.differences } }];
    }
    if (!blank || resolution !== 'both') return [];
    const { id = blank.id, fileId = blank.fileId, line, tags, ...fields } = match.incoming;
    const name = match.kind === 'new' ? fields.name : match.freeName;
    const identity = { id: taken.has(id) ? blank.id : id, fileId, order: blank.order };
    return [{ after: { ...fields, ...identity, name, ...(tags?.length && { tags }) } }];
  });
  sheet.edit({ rows });
  const first = rows[0]?.after;
  if (first) sheet.goTo(first.id, 0);
}
