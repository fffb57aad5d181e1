import { isSame } from '../is-same';
import { byKey, type Fields } from './plain-values';

// An item is stored whole under its id, once. Each later change has a key of its own, `ID.FIELD` or
// `ID.FIELD.MEMBER`, with null for what was taken out. So changes to different fields merge, no undo
// can leave an item without a field that it needs, and a large file has few entries to load. Items
// and wires are JSON texts, which load much faster than objects do.

/** Each of their members counts as a field. */
const SPREAD_FIELDS = ['pins', 'values', 'addresses', 'operands'];

type Plain = Record<string, unknown>;

/** In the order of their ids, and not yet validated. */
export function readItems(map: Fields, ids?: ReadonlySet<string>): Plain[] {
  const items = new Map<string, Plain>();
  // An item's own key sorts just before those of its changes.
  for (const [key, value] of byKey(map, ids && ((key) => ids.has(idInKey(key))))) {
    const [id = '', field, member] = key.split('.');
    const item = items.get(id);
    if (field === undefined) items.set(id, { ...parsed(value), id });
    else if (item) items.set(id, withField(item, field, member, value));
  }
  return [...items.values()].filter(({ deleted }) => !deleted);
}

export function idInKey(key: string): string {
  const dot = key.indexOf('.');
  return dot < 0 ? key : key.slice(0, dot);
}

export function readWires(map: Fields): Plain[] {
  return byKey(map).map(([to, value]) => ({ ...parsed(value), to }));
}

/** What cannot be read comes out empty, for the schema to refuse. */
function parsed(text: unknown): Plain {
  try {
    return JSON.parse(String(text)) as Plain;
  } catch {
    return {};
  }
}

function withField(item: Plain, field: string, member: string | undefined, value: unknown): Plain {
  if (member !== undefined) {
    const members = withField({ ...(item[field] as Plain) }, member, undefined, value);
    return withField(item, field, undefined, Object.keys(members).length > 0 ? members : null);
  }
  if (value !== null) return { ...item, [field]: value };
  return Object.fromEntries(Object.entries(item).filter(([key]) => key !== field));
}

/** A deleted item is only marked, so that an undo brings back a colleague's change with it. */
export function writeItems(map: Fields, before: { id: string }[], after: { id: string }[]): void {
  const former = new Map(before.map((item) => [item.id, item]));
  for (const item of after) {
    const { id, ...fields } = item;
    const stored = former.get(id);
    former.delete(id);
    if (stored === item) continue;
    if (stored) writeChanges(map, id, stored, item);
    else {
      if (map.has(id)) forgetChanges(map, id);
      map.set(id, JSON.stringify(fields));
    }
  }
  for (const id of former.keys()) map.set(`${id}.deleted`, true);
}

export function writeWires(map: Fields, before: { to: string }[], after: { to: string }[]): void {
  const former = new Map(before.map((wire) => [wire.to, wire]));
  for (const wire of after) {
    const { to, ...fields } = wire;
    if (!isSame(former.get(to), wire)) map.set(to, JSON.stringify(fields));
    former.delete(to);
  }
  for (const to of former.keys()) map.delete(to);
}

function writeChanges(map: Fields, path: string, before: object, after: object): void {
  for (const field of Object.keys({ ...before, ...after })) {
    const [was, is] = [before, after].map((each): unknown => (each as Plain)[field]);
    if (SPREAD_FIELDS.includes(field) && !path.includes('.')) {
      writeChanges(map, `${path}.${field}`, was ?? {}, is ?? {});
    } else if (!isSame(was, is)) map.set(`${path}.${field}`, is ?? null);
  }
}

function forgetChanges(map: Fields, id: string): void {
  for (const key of [...map.keys()]) if (key.startsWith(`${id}.`)) map.delete(key);
}
