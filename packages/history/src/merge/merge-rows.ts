import { isSame } from '@pcd/model';
import { type Change, describeChange, orNone } from '../compare/change';
import { compareRow } from '../compare/compare-rows';
import { byId } from '../contents';
import { type Form, meansTheSame, type Slot, slotsOf } from '../forms/form';
import { mapSides, type Merger, otherSide, type Side, type Sides } from './merger';

const MOST_CHANGES_TOLD = 8;

/** The result, if at most one side has changed or both did the same. */
export function plainly<T>({ base, main, draft }: Sides<T>): { merged: T } | undefined {
  if (isSame(base, draft) || isSame(main, draft)) return { merged: main };
  return isSame(base, main) ? { merged: draft } : undefined;
}

/** Field by field. Where a silent field was changed by both, the draft's holds. */
export function mergeFields<Row extends object>(
  merger: Merger,
  rows: Sides<Row>,
  form: Form<Row>,
): Row {
  const merged: Record<string, unknown> = {};
  for (const slot of slotsOf(form, Object.values(rows))) {
    const { key, member } = slot;
    const value = mergeSlot(merger, rows, slot);
    if (value === undefined) continue;
    merged[key] = member === undefined ? value : { ...(merged[key] ?? {}), [member]: value };
  }
  // A form names every field of its rows.
  return merged as Row;
}

function mergeSlot<Row>(merger: Merger, rows: Sides<Row>, slot: Slot<Row>): unknown {
  const values = mapSides(rows, slot.valueIn);
  const plain = plainly(values);
  if (plain) return plain.merged;
  if (!slot.factIn || meansTheSame(slot, rows.base, rows.main)) return values.draft;
  if (meansTheSame(slot, rows.base, rows.draft)) return values.main;
  if (meansTheSame(slot, rows.main, rows.draft)) return values.main;

  const facts = mapSides(rows, slot.factIn);
  const words = mapSides(facts, ({ value }) => orNone(value));
  return values[
    merger.within(`${slot.key}.${slot.member}`, facts.draft.label).choose(values, words)
  ];
}

export interface RowRules<Row> {
  title(row: Row): string;
  merge(merger: Merger, rows: Sides<Row>): Row;
  /** What a side did to a row. It is asked if the other side has deleted that row. */
  changes(base: Row, changed: Row, side: Side): Change[];
  /** Whether `merge` must see this row even if at most one side has changed it. */
  isEntangled?(row: Row): boolean;
  /** Names the order of the rows, if that has a meaning. */
  order?: string;
}

export function rulesOf<Row extends object>(form: Form<Row>): RowRules<Row> {
  return {
    title: form.title,
    merge: (merger, rows) => mergeFields(merger, rows, form),
    changes: (before, after) => compareRow(form, { before, after }),
  };
}

export function mergeRows<Row extends { id: string }>(
  merger: Merger,
  lists: Sides<Row[]>,
  rules: RowRules<Row>,
): Row[] {
  const tables = mapSides(lists, byId);
  return mergeOrder(merger, lists, rules).flatMap((id) => {
    const rows = mapSides(tables, (table) => table.get(id));
    return mergeRow(merger, rows, rules) ?? [];
  });
}

function mergeRow<Row extends { id: string }>(
  outer: Merger,
  rows: Sides<Row | undefined>,
  rules: RowRules<Row>,
): Row | undefined {
  const { base, main, draft } = rows;
  const row = draft ?? main;
  if (!row) return undefined;
  if (!base && !(main && draft)) return row;
  const plain = main && draft && !(base && rules.isEntangled?.(row)) && plainly(rows);
  if (plain) return plain.merged;

  const merger = outer.within(row.id, rules.title(row));
  if (base && main && draft) return rules.merge(merger, { base, main, draft });

  const keeper = draft ? 'draft' : 'main';
  const changes = rules
    .changes(base ?? main ?? row, row, keeper)
    .filter(({ kind }) => kind !== 'moved');
  if (changes.length === 0) return base ? undefined : row;
  const words = { main: base ? 'Deleted' : 'Added', draft: 'Deleted', [keeper]: tell(changes) };
  return rows[merger.choose(rows, words)];
}

export function tell(changes: Change[]): string {
  const rest = changes.length - MOST_CHANGES_TOLD;
  const told = changes.slice(0, MOST_CHANGES_TOLD).map(describeChange);
  return [...told, ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n');
}

/** The ids of both sides. A row that only one side has follows the row that it follows there. */
function mergeOrder<Row extends { id: string }>(
  merger: Merger,
  lists: Sides<Row[]>,
  { order, title }: RowRules<Row>,
): string[] {
  const ids = mapSides(lists, (rows) => new Set(rows.map(({ id }) => id)));
  const isInAll = ({ id }: Row): boolean =>
    ids.base.has(id) && ids.main.has(id) && ids.draft.has(id);
  const common = mapSides(lists, (rows) => rows.filter(isInAll));
  const orders = mapSides(common, (rows) => rows.map(({ id }) => id));

  let leader: Side = isSame(orders.base, orders.draft) ? 'main' : 'draft';
  if (order && !plainly(orders)) {
    const words = mapSides(common, (rows) => rows.map(title).join('\n'));
    leader = merger.within('order', order).choose(orders, words);
  }

  const following = new Map<string | undefined, string[]>();
  let previous: string | undefined;
  for (const id of ids[otherSide(leader)]) {
    if (ids[leader].has(id)) previous = id;
    else if (!following.get(previous)?.push(id)) following.set(previous, [id]);
  }
  // Where both have added at one place, what the leader added comes first.
  const merged: string[] = [];
  let waiting = following.get(undefined) ?? [];
  for (const id of ids[leader]) {
    if (ids[otherSide(leader)].has(id)) {
      for (const each of waiting) merged.push(each);
      waiting = following.get(id) ?? [];
    }
    merged.push(id);
  }
  return [...merged, ...waiting];
}

/** A device with its files, or a block with its pages. */
export interface Owner<Row> {
  id: string;
  title: string;
  rows: Row[];
}

/**
 * Merges the rows that all sides have, wherever each keeps them. With these put in, a row that one
 * side moved to another owner is the same everywhere, and takes the other side's edits along. Where
 * the other side moved it elsewhere or deleted it, it stays only where the chosen side has it.
 */
export function mergeAcrossOwners<Row extends { id: string }>(
  merger: Merger,
  owners: Sides<Owner<Row>[]>,
  rules: RowRules<Row>,
): (rows: Row[]) => Row[] {
  const places = mapSides(
    owners,
    (all) =>
      new Map(all.flatMap((owner) => owner.rows.map((row) => [row.id, { owner, row }] as const))),
  );
  const dropped = new Set<Row | undefined>();
  for (const { row } of places.base.values()) {
    const found = mapSides(places, (table) => table.get(row.id));
    const ownerIds = mapSides(found, (place) => place?.owner.id);
    if (plainly(ownerIds)) continue;
    const words = mapSides(found, (place) => (place ? `Moved to ${place.owner.title}` : 'Deleted'));
    const side = merger.within(`${row.id}.owner`, rules.title(row)).choose(ownerIds, words);
    dropped.add(found[otherSide(side)]?.row);
  }

  const isInAll = ({ id }: Row): boolean => Object.values(places).every((table) => table.has(id));
  const common = mapSides(owners, (all) => all.flatMap(({ rows }) => rows.filter(isInAll)));
  const merged = byId(mergeRows(merger, common, { ...rules, order: '' }));
  return (rows) => rows.filter((row) => !dropped.has(row)).map((row) => merged.get(row.id) ?? row);
}

/** An owner that is kept after all may still have a row that was moved. The first that asks has it. */
export function onceEach<Row extends { id: string }>(): (rows: Row[]) => Row[] {
  const seen = new Set<string>();
  return (rows) => rows.filter(({ id }) => seen.size < seen.add(id).size);
}
