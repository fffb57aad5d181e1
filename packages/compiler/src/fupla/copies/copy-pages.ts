import type { SymbolFields } from '@pcd/model';
import {
  type Clip,
  type Item,
  leadingName,
  mapPageReferences,
  type Page,
  referencesOf,
} from '@pcd/model/fupla';
import { keyOf } from '../../syntax/names';
import { indexed, type CopySettings, type PlannedRow } from './plan';
import { aliasOf, type CopyRow, mediumOf, newRow, rawAddressOf, sizeOf, withSteps } from './rows';

const NUMBER_OR_BLOCK = /^\s*(K|[PFS]B|[CX]OB)\s*-?\d/i;

/** By kind and key. */
type Index<Value> = Map<string, Value>;

/** The entry that a connector or field uses, and the rest of its text. */
function find<Value>(index: Index<Value>, text: string): [Value, rest: string] | undefined {
  const raw = rawAddressOf(text);
  const name = leadingName({ text }) ?? '';
  const group = name.slice(0, Math.max(0, name.lastIndexOf('.')));
  const after = (start: string): string => text.trim().slice(start.length);
  const tries: [key: string, rest: string][] = [
    [`symbol ${keyOf(name)}`, after(name)],
    [`address ${raw?.type} ${raw?.value}`, ''],
    [`fbox ${keyOf(group)}`, after(group)],
    [`outside ${keyOf(text.trim())}`, ''],
  ];
  for (const [key, rest] of tries) {
    const value = index.get(key);
    if (value) return [value, rest];
  }
  return undefined;
}

/** All that the copies of these pages need names and addresses for. */
export function rowsOfClip({ pages, symbols }: Clip): CopyRow[] {
  const rows: Index<CopyRow> = new Map();
  const add = (kind: CopyRow['kind'], key: string, fields: Partial<SymbolFields>): CopyRow => {
    const row = newRow(kind, key, fields);
    rows.set(`${kind} ${key}`, row);
    return row;
  };
  const items = pages.flatMap((page) => page.items);
  for (const fields of symbols) add('symbol', keyOf(fields.name), fields);
  for (const item of items) {
    if (item.kind === 'fbox' && item.name) add('fbox', keyOf(item.name), { name: item.name });
  }

  const uses = [
    ...pages.flatMap(({ condition }) => (condition ? { ...condition, isWritten: false } : [])),
    ...items.flatMap((item) =>
      referencesOf(item).map(({ text }) => ({ text, isWritten: item.kind === 'write' })),
    ),
  ];
  for (const { text, isWritten } of uses) {
    if (!leadingName({ text }) || NUMBER_OR_BLOCK.test(text)) continue;
    const raw = rawAddressOf(text);
    let [row] = find(rows, text) ?? [];
    if (!row && raw) row = add('address', `${raw.type} ${raw.value}`, raw);
    row ??= Object.assign(add('outside', keyOf(text.trim()), { name: text }), { isShared: true });
    if (row.kind === 'outside' && isWritten) row.isShared = false;
  }

  const reach = (value: string, size: number): void => {
    const [key, offset = 0] = aliasOf({ value }) ?? [];
    const row = rows.get(`symbol ${key}`);
    if (row && mediumOf(row.fields)) row.size = Math.max(row.size, offset + size);
  };
  for (const { text } of uses) reach(text, 1);
  for (const row of rows.values()) reach(row.fields.value, sizeOf(row));
  return withSteps([...rows.values()]);
}

/** The pages of all copies with new ids, and the symbols to declare for them. */
export function copiesOfClip(
  clip: Clip,
  plan: PlannedRow[],
  { copies, baseIndex }: Pick<CopySettings, 'copies' | 'baseIndex'>,
  newId: () => string,
): Clip {
  const pages = Array.from({ length: copies }, (_, copy) => {
    const texts: Index<string> = new Map();
    for (const { row, copies: all } of plan) {
      const { name, type, value } = all[row.isShared ? 0 : copy] ?? row.fields;
      texts.set(`${row.kind} ${row.key}`, row.kind === 'address' ? `${type} ${value}` : name);
    }
    return clip.pages.map((page) => copyOfPage(page, texts, baseIndex + copy, newId));
  });
  const declared = plan.filter(({ row, isPresent }) => row.kind === 'symbol' && !isPresent);
  const symbols = pages.flatMap((_, copy) => declared.flatMap((each) => each.copies[copy] ?? []));
  return { ...clip, pages: pages.flat(), symbols };
}

function copyOfPage(page: Page, texts: Index<string>, index: number, newId: () => string): Page {
  const ids = new Map(page.items.map(({ id }) => [id, newId()]));
  const renumber = (end: string): string => end.replace(/^[^.]+/, (id) => ids.get(id) ?? id);
  const copyOf = (item: Item): Item => {
    const id = renumber(item.id);
    if (item.kind === 'comment') return { ...item, id, text: indexed(item.text, index) };
    if (item.kind !== 'fbox') return { ...item, id };
    // A fixed register belongs to the device that the template came from.
    const { addresses, ...rest } = item;
    return { ...rest, id, ...(item.name && { name: texts.get(`fbox ${keyOf(item.name)}`) }) };
  };
  const copy = {
    ...page,
    id: newId(),
    name: indexed(page.name, index),
    ...(page.comment && { comment: indexed(page.comment, index) }),
    items: page.items.map(copyOf),
    wires: page.wires.map((wire) => ({
      ...wire,
      from: renumber(wire.from),
      to: renumber(wire.to),
    })),
  };
  return mapPageReferences(copy, ({ text }) => ({ text: find(texts, text)?.join('') ?? text }));
}
