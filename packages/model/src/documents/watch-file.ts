import * as Y from 'yjs';
import { z } from 'zod';
import { InputError } from '../input-error';
import { type WatchRow, watchRowSchema } from '../watch/watch-window';
import { readItems, writeItems } from './diagram-items';
import { markFormat, requireKnownFormat } from './format';
import { inRowOrder } from './rows';

// Rows are stored as the items of a diagram are, so that edits of different fields merge.
const storedRows = z.array(watchRowSchema.extend({ order: z.number() }));
type StoredRow = z.infer<typeof storedRows>[number];

export function isWatchDocument(document: Y.Doc): boolean {
  return document.getMap('meta').get('kind') === 'watch';
}

export function startWatchFile(document: Y.Doc, rows: WatchRow[]): void {
  document.transact(() => {
    markFormat(document);
    document.getMap('meta').set('kind', 'watch');
    editWatchRows(document, () => rows);
  });
}

export function readWatchRows(document: Y.Doc): WatchRow[] {
  return readStored(document).map(({ order, ...row }) => row);
}

/** Writes only what differs between the rows and what `edit` makes of them. */
export function editWatchRows(
  document: Y.Doc,
  edit: (rows: WatchRow[]) => WatchRow[],
  origin?: unknown,
): void {
  const before = readStored(document);
  const after = storedRows.parse(withOrders(edit(readWatchRows(document)), before));
  document.transact(() => writeItems(document.getMap('rows'), before, after), origin);
}

/** Undoes the edits of this origin, each on its own. */
export function watchHistory(document: Y.Doc, origin: unknown): Y.UndoManager {
  return new Y.UndoManager(document.getMap('rows'), {
    trackedOrigins: new Set([origin]),
    captureTimeout: 0,
  });
}

function readStored(document: Y.Doc): StoredRow[] {
  requireKnownFormat(document);
  const { data, error } = storedRows.safeParse(readItems(document.getMap('rows')));
  if (!data) throw new InputError(`This watch window is damaged: ${z.prettifyError(error)}`);
  return data.sort(inRowOrder);
}

/** A row keeps its place while that is in order. Any other goes between its neighbours. */
function withOrders(rows: WatchRow[], before: StoredRow[]): StoredRow[] {
  const former = new Map(before.map(({ id, order }) => [id, order]));
  const orderAt = (index: number): number => former.get(rows[index]?.id ?? '') ?? Infinity;
  let last = -1;
  let ordered = rows.map((row, index) => {
    const [own, next] = [orderAt(index), orderAt(index + 1)];
    const between = next > last && next < Infinity ? (last + next) / 2 : last + 1;
    last = own > last && own < Infinity && (own < next || next <= last) ? own : between;
    return { ...row, order: last };
  });
  // Halving a gap again and again uses up its digits.
  if (ordered.some(({ order }, index) => order === ordered[index - 1]?.order))
    ordered = rows.map((row, order) => ({ ...row, order }));
  return ordered;
}
