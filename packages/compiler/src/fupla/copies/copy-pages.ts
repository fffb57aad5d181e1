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

/** Leaves room for the index within the longest name of a page. */
const LONGEST_NUMBERED_NAME = 190;

/** By kind and key. */
type Index<Value> = Map<string, Value>;

export type Counting = Pick<CopySettings, 'copies' | 'baseIndex'>;

/** The entry that a connector or field uses, and the rest of its text. */
function find<Value>(index: Index<Value>, text: string): [Value, rest: string] | undefined {
  const raw = rawAddressOf(text);
  const name = leadingName({ text }) ?? '';
  const group = name.slice(0, Math.max(0, name.lastIndexOf('.')));
  const after = (start: string): string => text.trim().slice(start.length);
  const tries: [key: string, rest: string][] = [
    [`symbol ${keyOf(name)}`, after(name)],
    [`declared ${keyOf(name)}`, after(name)],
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

/** What a template has besides its Fupla pages. */
interface OtherCode {
  declared: Pick<SymbolFields, 'name' | 'type'>[];
  /** An `offset` is what the code adds to the address. */
  uses: { text: string; offset: number }[];
}

/** All that the copies of these pages need names and addresses for. */
export function rowsOfClip(
  { pages, symbols }: Pick<Clip, 'pages' | 'symbols'>,
  other: OtherCode = { declared: [], uses: [] },
): CopyRow[] {
  const rows: Index<CopyRow> = new Map();
  const add = (kind: CopyRow['kind'], key: string, fields: Partial<SymbolFields>): CopyRow => {
    const row = newRow(kind, key, fields);
    rows.set(`${kind} ${key}`, row);
    return row;
  };
  const items = pages.flatMap((page) => page.items);
  for (const fields of symbols) add('symbol', keyOf(fields.name), fields);
  for (const fields of other.declared) add('declared', keyOf(fields.name), fields);
  for (const item of items) {
    if (item.kind === 'fbox' && item.name) add('fbox', keyOf(item.name), { name: item.name });
  }

  const uses: { text: string; isWritten?: boolean; offset?: number }[] = [
    ...other.uses,
    ...pages.flatMap(({ condition }) => condition ?? []),
    ...items.flatMap((item) =>
      referencesOf(item).map(({ text }) => ({ text, isWritten: item.kind === 'write' })),
    ),
  ];
  for (const { text, isWritten, offset = 0 } of uses) {
    if (!leadingName({ text }) || NUMBER_OR_BLOCK.test(text)) continue;
    const raw = rawAddressOf(text);
    let [row] = find(rows, text) ?? [];
    if (!row && raw) row = add('address', `${raw.type} ${raw.value}`, raw);
    row ??= Object.assign(add('outside', keyOf(text.trim()), { name: text }), { isShared: true });
    if (row.kind === 'outside' && isWritten) row.isShared = false;
    if (mediumOf(row.fields)) row.size = Math.max(row.size, offset + 1);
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

/** One copy of a template. */
export class Copy {
  readonly index: number;
  /** Those that are to be declared for it. The first copy declares the shared ones. */
  readonly symbols: SymbolFields[];
  private readonly texts: Index<string> = new Map();

  static allOf(plan: PlannedRow[], { copies, baseIndex }: Counting): Copy[] {
    return Array.from({ length: copies }, (_, place) => new Copy(plan, place, baseIndex));
  }

  private constructor(plan: PlannedRow[], place: number, baseIndex: number) {
    this.index = baseIndex + place;
    this.symbols = plan.flatMap(({ row, isPresent, copies }) =>
      row.kind === 'symbol' && !isPresent ? (copies[place] ?? []) : [],
    );
    for (const { row, copies } of plan) {
      const { name, type, value } = copies[row.isShared ? 0 : place] ?? row.fields;
      this.texts.set(`${row.kind} ${row.key}`, row.kind === 'address' ? `${type} ${value}` : name);
    }
  }

  nameOf(kind: CopyRow['kind'], name: string): string | undefined {
    return this.texts.get(`${kind} ${keyOf(name)}`);
  }

  /** What stands in this copy for a symbol or address of the template. */
  textOf(text: string): string {
    return find(this.texts, text)?.join('') ?? text;
  }
}

/** The pages of all copies with new ids, and the symbols to declare for them. */
export function copiesOfClip(
  clip: Clip,
  plan: PlannedRow[],
  counting: Counting,
  newId: () => string,
): Clip {
  const copies = Copy.allOf(plan, counting);
  const numbered = clip.pages.map((page) => {
    const needsIndex = copies.length > 1 && page.name && !page.name.includes('#');
    return needsIndex ? { ...page, name: `${page.name.slice(0, LONGEST_NUMBERED_NAME)} #` } : page;
  });
  const pages = copies.flatMap((copy) => numbered.map((page) => pageIn(copy, page, newId)));
  return { ...clip, pages, symbols: copies.flatMap(({ symbols }) => symbols) };
}

export function pageIn(copy: Copy, page: Page, newId: () => string): Page {
  const { index } = copy;
  const ids = new Map(page.items.map(({ id }) => [id, newId()]));
  const renumber = (end: string): string => end.replace(/^[^.]+/, (id) => ids.get(id) ?? id);
  const copyOf = (item: Item): Item => {
    const id = renumber(item.id);
    if (item.kind === 'comment') return { ...item, id, text: indexed(item.text, index) };
    if (item.kind !== 'fbox') return { ...item, id };
    // A fixed register belongs to the device that the template came from.
    const { addresses, formerId, ...rest } = item;
    return { ...rest, id, ...(item.name && { name: copy.nameOf('fbox', item.name) }) };
  };
  const renumbered = {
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
  return mapPageReferences(renumbered, ({ text }) => ({ text: copy.textOf(text) }));
}
