import { isSame } from '@pcd/model';
import { byId } from '../contents';
import { type Form, meansTheSame, slotsOf } from '../forms/form';
import { compareLines, linesIn, linesOf, type Span } from '../lines';
import type { Change, Pair } from './change';

/** Two versions of one row. `row` is the later one, unless it was removed. */
export interface Partners<Row> extends Pair<Row> {
  row: Row;
}

/** In the order of `after`, and then those that were removed. */
export function partnersOf<Row extends { id: string }>(
  before: Row[] = [],
  after: Row[] = [],
): Partners<Row>[] {
  const [former, latter] = [byId(before), byId(after)];
  return [...after, ...before.filter(({ id }) => !latter.has(id))].map((row) => ({
    row,
    before: former.get(row.id),
    after: latter.get(row.id),
  }));
}

/** A row's coming or going, or else each field that differs. */
export function compareRow<Row extends object>(
  form: Form<Row>,
  { before, after }: Pair<Row>,
): Change[] {
  if (!before) return after ? [{ kind: 'added', subject: form.title(after) }] : [];
  if (!after) return [{ kind: 'removed', subject: form.title(before) }];
  return slotsOf(form, [before, after]).flatMap((slot) => {
    if (!slot.factIn || meansTheSame(slot, before, after)) return [];
    const { kind = 'changed', label, value } = slot.factIn(after);
    const subject = form.title(after);
    return { kind, subject, field: label, before: slot.factIn(before).value, after: value };
  });
}

export function compareRows<Row extends { id: string }>(
  form: Form<Row>,
  { before, after }: Pair<Row[]>,
): Change[] {
  return partnersOf(before, after).flatMap((pair) =>
    isSame(pair.before, pair.after) ? [] : compareRow(form, pair),
  );
}

/** Names only the stretch in which the rows that both sides have stand in another order. */
export function compareOrder<Row extends { id: string }>(
  subject: string,
  { before = [], after = [] }: Pair<Row[]>,
  titleOf: (row: Row) => string,
): Change[] {
  const [former, latter] = [byId(before), byId(after)];
  const were = before.flatMap(({ id }) => latter.get(id) ?? []);
  const are = after.filter(({ id }) => former.has(id));
  const differs = (row: Row, index: number): boolean => row !== are[index];
  const [first, last] = [were.findIndex(differs), were.findLastIndex(differs)];
  if (first < 0) return [];
  const listed = (rows: Row[]): string =>
    rows
      .slice(first, last + 1)
      .map(titleOf)
      .join(', ');
  return [{ kind: 'changed', subject, before: listed(were), after: listed(are) }];
}

export function compareText(texts: Pair<string>): Change[] {
  const [before, after] = [linesOf(texts.before), linesOf(texts.after)];
  return compareLines(before, after).map((hunk) => {
    if (linesIn(after, hunk.after).length === 0) {
      return { kind: 'removed', subject: nameOfSpan(hunk.before) };
    }
    const kind = hunk.before.start === hunk.before.end ? 'added' : 'changed';
    return { kind, subject: nameOfSpan(hunk.after) };
  });
}

export function nameOfSpan({ start, end }: Span): string {
  return end - start > 1 ? `Lines ${start + 1}–${end}` : `Line ${start + 1}`;
}
